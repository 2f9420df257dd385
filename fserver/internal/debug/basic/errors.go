package basic

var errorNames = map[byte]string{
	0: "NEXT WITHOUT FOR", 16: "SYNTAX", 22: "RETURN WITHOUT GOSUB", 42: "OUT OF DATA", 53: "ILLEGAL QUANTITY", 69: "OVERFLOW",
	77: "OUT OF MEMORY", 90: "UNDEF'D STATEMENT", 107: "BAD SUBSCRIPT", 120: "REDIM'D ARRAY", 133: "DIVISION BY ZERO",
	149: "ILLEGAL DIRECT", 163: "TYPE MISMATCH", 176: "STRING TOO LONG", 191: "FORMULA TOO COMPLEX", 210: "CAN'T CONTINUE",
	224: "UNDEF'D FUNCTION", 254: "REENTER",
}

// ErrorName returns the message for one of Applesoft's error codes, or "".
func ErrorName(code byte) string {
	if name := errorNames[code]; name != "" {
		return name + " ERROR"
	}
	return ""
}
