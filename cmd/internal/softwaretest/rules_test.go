package softwaretest

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// The rules are tried on two built-in sets, which differ in the byte that names the model.
func TestTheRulesTellWorkingFromBrokenAndSameFromDifferent(t *testing.T) {
	t.Parallel()
	const (
		other = "10 O = PEEK(64435) - 6: "
		page  = `FOR I = 1 TO 8: PRINT "A LINE WITH ENOUGH LETTERS": NEXT: `
		count = "\n20 N = N + 1: HOME: FOR I = 1 TO 20: PRINT N * 1111: NEXT: FOR I = 1 TO 200: NEXT: GOTO 20"
	)
	for name, test := range map[string]struct{ program, unfit, difference string }{
		"same":            {program: other + page},
		"one letter":      {program: other + page + "PRINT O", difference: "alike"},
		"blank":           {program: other + "PRINT O", unfit: "blank"},
		"an error":        {program: other + page + "PRINT 1 / 0", unfit: "an error message"},
		"a refusal":       {program: other + page + `PRINT "INSERT SIDE 2"`, unfit: "lacks a card or a disk"},
		"a crash":         {program: other + page + "POKE 768,0: CALL 768", unfit: "crashed"},
		"a restart loop":  {program: other + page + "CALL 50688", unfit: "crashed"},
		"only one crash":  {program: other + page + "POKE 768,0: IF O THEN CALL 768", difference: "crashed"},
		"only one blank":  {program: other + "IF NOT O THEN " + page, difference: "alike"},
		"a little later":  {program: other + "FOR I = 0 TO O * 1500: NEXT" + count},
		"much later":      {program: other + "FOR I = 0 TO O * 4500: NEXT" + count, difference: "alike"},
		"other animation": {program: other + "N = O * 500" + count, difference: "alike"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			reference, changed := loadFirmware(t, roms.Builtin), loadFirmware(t, roms.Builtin)
			changed.ROM[0xFBB3-0xC000]++
			v := basicProgram(test.program).compare(t, reference, changed)
			assert.Equal(t, test.unfit, v.unfit)
			assert.Contains(t, v.difference, test.difference)
			assert.Equal(t, test.difference == "", v.difference == "", v.difference)
		})
	}
}

func basicProgram(text string) program {
	return fileOnVolume("test", "P", []step{{"", 7 * time.Second}}, func(t *testing.T) *prodos.Volume {
		volume, err := prodos.New("TEST", 280)
		require.NoError(t, err)
		tokens, err := prodos.FromText(prodos.BAS, []byte(text))
		require.NoError(t, err)
		require.NoError(t, volume.WriteFile("P", tokens, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))
		return volume
	})
}

func TestAStrayCallIsNoted(t *testing.T) {
	t.Parallel()
	r, err := basicProgram("10 CALL 53249").boot(t, loadFirmware(t, roms.Builtin))
	require.NoError(t, err)
	r.Run(2 * time.Second)
	require.NotEmpty(t, r.strays)
	assert.Contains(t, r.strays[0], "$D001 from")
}
