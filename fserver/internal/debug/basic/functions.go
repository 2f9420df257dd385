package basic

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/inspect"
)

// function is an operator or a function. Each form has # for a number that it takes, and $ for a string.
type function struct {
	forms []string
	apply func(m inspect.Memory, a []operand) (operand, error)
}

func pure(f func(a []operand) operand, forms ...string) function {
	return function{forms, func(_ inspect.Memory, a []operand) (operand, error) { return f(a), nil }}
}

func unary(f func(x float64) float64) function {
	return pure(func(a []operand) operand { return operand{number: f(a[0].number)} }, "#")
}

func arithmetic(f func(x, y float64) float64) function {
	return pure(func(a []operand) operand { return operand{number: f(a[0].number, a[1].number)} }, "##")
}

// relation compares numbers as they print, so that X = .1 holds whichever way the last bit went.
func relation(operator string) function {
	return pure(func(a []operand) operand {
		order := cmp.Or(cmp.Compare(asPrinted(a[0].number), asPrinted(a[1].number)), strings.Compare(a[0].text, a[1].text))
		return truth(strings.IndexByte(operator, "<=>"[order+1]) >= 0)
	}, "##", "$$")
}

// substring takes the bounds of a cut, from the string's length and the byte arguments.
func substring(bounds func(length int, n []int) (from, to int), forms ...string) function {
	return function{forms, func(_ inspect.Memory, a []operand) (operand, error) {
		var numbers []int
		for i, argument := range a[1:] {
			if argument.number < float64(1-i) || argument.number > math.MaxUint8 {
				return operand{}, errQuantity
			}
			numbers = append(numbers, int(argument.number))
		}
		text := a[0].text
		from, to := bounds(len(text), append(numbers, math.MaxUint8))
		return textOperand(text[min(max(from, 0), len(text)):min(to, len(text))]), nil
	}}
}

// notEvaluated would change the machine, or run its code.
var notEvaluated = []string{"RND", "FRE", "USR", "FN", "PDL", "POS", "SCRN("}

var leadingNumber = regexp.MustCompile(`^[-+]?\d*\.?\d*(E[-+]?\d+)?`)

var functions = map[string]function{
	"+": pure(func(a []operand) operand {
		return operand{number: a[0].number + a[1].number, text: a[0].text + a[1].text, isText: a[0].isText}
	}, "##", "$$"),
	"-": arithmetic(func(x, y float64) float64 { return x - y }),
	"*": arithmetic(func(x, y float64) float64 { return x * y }),
	"^": arithmetic(math.Pow),
	"/": {[]string{"##"}, func(_ inspect.Memory, a []operand) (operand, error) {
		if a[1].number == 0 {
			return operand{}, errors.New("DIVISION BY ZERO")
		}
		return operand{number: a[0].number / a[1].number}, nil
	}},
	"AND": pure(func(a []operand) operand { return truth(a[0].number != 0 && a[1].number != 0) }, "##"),
	"OR":  pure(func(a []operand) operand { return truth(a[0].number != 0 || a[1].number != 0) }, "##"),
	"NOT": pure(func(a []operand) operand { return truth(a[0].number == 0) }, "#"),

	"SGN": unary(func(x float64) float64 { return float64(cmp.Compare(x, 0)) }),
	"INT": unary(math.Floor), "ABS": unary(math.Abs), "SQR": unary(math.Sqrt), "LOG": unary(math.Log), "EXP": unary(math.Exp),
	"COS": unary(math.Cos), "SIN": unary(math.Sin), "TAN": unary(math.Tan), "ATN": unary(math.Atan),
	"PEEK": {[]string{"#"}, func(m inspect.Memory, a []operand) (operand, error) {
		if math.Abs(a[0].number) > math.MaxUint16 {
			return operand{}, errQuantity
		}
		return operand{number: float64(m.Peek(uint16(int(a[0].number))))}, nil
	}},

	"LEN":  pure(func(a []operand) operand { return operand{number: float64(len(a[0].text))} }, "$"),
	"STR$": pure(func(a []operand) operand { return textOperand(FormatNumber(a[0].number)) }, "#"),
	"VAL": pure(func(a []operand) operand {
		number, _ := strconv.ParseFloat(leadingNumber.FindString(strings.ReplaceAll(a[0].text, " ", "")), 64) // no number is 0
		return operand{number: number}
	}, "$"),
	"ASC": {[]string{"$"}, func(_ inspect.Memory, a []operand) (operand, error) {
		if a[0].text == "" {
			return operand{}, errQuantity
		}
		return operand{number: float64(a[0].text[0])}, nil
	}},
	"CHR$": {[]string{"#"}, func(_ inspect.Memory, a []operand) (operand, error) {
		if a[0].number < 0 || a[0].number > math.MaxUint8 {
			return operand{}, errQuantity
		}
		return textOperand(string([]byte{byte(a[0].number)})), nil
	}},
	"LEFT$":  substring(func(_ int, n []int) (int, int) { return 0, n[0] }, "$#"),
	"RIGHT$": substring(func(length int, n []int) (int, int) { return length - n[0], length }, "$#"),
	"MID$":   substring(func(_ int, n []int) (int, int) { return n[0] - 1, n[0] - 1 + n[1] }, "$#", "$##"),
}
