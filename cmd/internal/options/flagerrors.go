package options

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var plainNumber = regexp.MustCompile(`^\d+(\.\d+)?$`)

// ExplainFlagError says what to write in place of a flag that could not be parsed. It is for
// cobra's SetFlagErrorFunc.
func ExplainFlagError(cmd *cobra.Command, err error) error {
	if bad, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if form := formOf(bad); form != "" {
			return fmt.Errorf("--%s takes %s, not %q", bad.GetFlag().Name, form, bad.GetValue())
		}
		return fmt.Errorf("--%s: %w", bad.GetFlag().Name, bad.Unwrap())
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		_, usage := pflag.UnquoteUsage(bare.GetFlag())
		if usage == "" {
			usage = "see --help"
		}
		return fmt.Errorf("--%s needs a value: %s", bare.GetFlag().Name, usage)
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		// With one dash, a long name is taken for a row of letters.
		if meant := nearestFlag(cmd.Flags(), unknown.GetSpecifiedName(), unknown.GetSpecifiedShortnames()); meant != "" {
			return fmt.Errorf("%w; did you mean --%s?", err, meant)
		}
	}
	return fmt.Errorf("%w; %s --help lists the flags", err, cmd.CommandPath())
}

// formOf describes the values of a flag of a standard type.
func formOf(bad *pflag.InvalidValueError) string {
	name, kind := bad.GetFlag().Name, bad.GetFlag().Value.Type()
	switch {
	case Choices()[name] != nil:
		return describeChoices(name)
	case errors.Is(bad, strconv.ErrRange):
		return "a smaller number"
	case kind == "duration" && plainNumber.MatchString(bad.GetValue()):
		return fmt.Sprintf("a time with its unit, as in --%s %ss", name, bad.GetValue())
	}
	return map[string]string{
		"duration": "a time such as 90s, 5m or 2h",
		"int":      "a whole number, as in --" + name + " 3",
		"uint64":   "a whole number from 0 up, as in --" + name + " 3",
		"float64":  "a number, as in --" + name + " 2.5",
		"bool":     "no value",
	}[kind]
}

// nearestFlag returns the flag that is most likely meant by one of some misspellings, or "".
func nearestFlag(flags *pflag.FlagSet, spellings ...string) string {
	// Cobra measures the distance between words only among commands.
	var index cobra.Command
	flags.VisitAll(func(flag *pflag.Flag) {
		index.AddCommand(&cobra.Command{Use: flag.Name, Run: func(*cobra.Command, []string) {}})
	})
	for distance := range 3 {
		index.SuggestionsMinimumDistance = distance
		for _, spelling := range spellings {
			if near := index.SuggestionsFor(spelling); len(spelling) > 2*distance+1 && len(near) > 0 {
				return near[0]
			}
		}
	}
	return ""
}
