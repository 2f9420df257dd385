package basic

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const digits = 9

var errOverflow = errors.New("OVERFLOW")

// FormatNumber writes a number as PRINT does.
func FormatNumber(x float64) string {
	if x == 0 {
		return "0"
	}
	fraction, power, _ := strings.Cut(strconv.FormatFloat(x, 'E', digits-1, 64), "E")
	if exponent, _ := strconv.Atoi(power); exponent < -2 || exponent >= digits {
		return fmt.Sprintf("%sE%s", strings.TrimSuffix(strings.TrimRight(fraction, "0"), "."), power)
	}
	text := strconv.FormatFloat(asPrinted(x), 'f', -1, 64)
	if math.Abs(asPrinted(x)) < 1 {
		return strings.Replace(text, "0.", ".", 1)
	}
	return text
}

// asPrinted rounds to the digits that Applesoft shows.
func asPrinted(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'E', digits-1, 64), 64)
	return rounded
}

// pack returns the five bytes of a real variable.
func pack(x float64) ([]byte, error) {
	const bias, topBit = 0x80, 1 << 31
	fraction, exponent := math.Frexp(math.Abs(x))
	bits := uint64(math.Round(math.Ldexp(fraction, 32)))
	if bits>>32 != 0 {
		bits, exponent = topBit, exponent+1
	}
	switch {
	case exponent >= bias:
		return nil, errOverflow
	case x == 0 || exponent <= -bias:
		return make([]byte, realSize), nil
	case x > 0:
		bits &^= topBit
	}
	return binary.BigEndian.AppendUint32([]byte{byte(exponent + bias)}, uint32(bits)), nil
}
