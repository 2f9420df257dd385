package archive

import (
	"bytes"
	"encoding"
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
)

type marshaler interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// Field records or fills in one value. It takes a pointer to a number, a flag, a string, or a slice or
// an array of numbers or flags; bytes that are to stay where they are; or something that marshals itself.
// A slice is never written through, since it may be shared: if it differs, it is replaced.
func (a *Archive) Field(name string, value any) {
	a.observe(value)
	if !a.loading {
		a.put(name, value)
		return
	}
	kind := byte(kindBytes)
	if v := reflect.ValueOf(value); v.Kind() == reflect.Pointer && isNumber(v.Elem()) {
		kind = kindNumber
	}
	if e := a.take(name, kind); e != nil && !a.fill(value, e.value) {
		a.Require(false, fmt.Sprintf("%q has an impossible value", name))
	}
}

func (a *Archive) put(name string, value any) {
	switch value := value.(type) {
	case []byte:
		a.putBytes(name, value)
		return
	case marshaler:
		data, err := value.MarshalBinary()
		a.Fail(err)
		a.putBytes(name, data)
		return
	}
	switch v := reflect.ValueOf(value).Elem(); {
	case isNumber(v):
		a.putNumber(name, numberIn(v))
	case v.Kind() == reflect.String:
		a.putBytes(name, []byte(v.String()))
	case holdsBytes(v):
		a.putBytes(name, v.Bytes())
	default:
		a.spend(v.Len())
		var packed []byte
		for i := range v.Len() {
			packed = binary.AppendVarint(packed, numberIn(v.Index(i)))
		}
		a.putBytes(name, packed)
	}
}

func (a *Archive) fill(value any, data []byte) (ok bool) {
	switch value := value.(type) {
	case []byte:
		copy(value, data)
		return len(value) == len(data)
	case marshaler:
		return value.UnmarshalBinary(data) == nil
	}
	switch v := reflect.ValueOf(value).Elem(); {
	case isNumber(v):
		n, _ := binary.Varint(data)
		return setNumber(v, n)
	case v.Kind() == reflect.String:
		v.SetString(string(data))
	case holdsBytes(v) && v.Kind() == reflect.Array:
		return a.fill(v.Bytes(), data)
	case holdsBytes(v):
		if !bytes.Equal(v.Bytes(), data) {
			v.SetBytes(append([]byte(nil), data...))
		}
	default:
		return a.fillNumbers(v, data)
	}
	return true
}

func (a *Archive) fillNumbers(list reflect.Value, data []byte) (ok bool) {
	var numbers []int64
	for len(data) > 0 {
		n, size := binary.Varint(data)
		if a.spend(1); size <= 0 || a.err != nil {
			return false
		}
		numbers, data = append(numbers, n), data[size:]
	}
	if list.Kind() == reflect.Slice {
		if list.SetZero(); numbers != nil {
			list.Set(reflect.MakeSlice(list.Type(), len(numbers), len(numbers)))
		}
	}
	ok = len(numbers) == list.Len()
	for i, n := range numbers {
		ok = ok && setNumber(list.Index(i), n)
	}
	return ok
}

func holdsBytes(v reflect.Value) bool { return v.Type().Elem().Kind() == reflect.Uint8 }

func isNumber(v reflect.Value) bool {
	return v.CanInt() || v.CanUint() || v.CanFloat() || v.Kind() == reflect.Bool
}

func numberIn(v reflect.Value) int64 {
	switch {
	case v.CanInt():
		return v.Int()
	case v.CanUint():
		return int64(v.Uint())
	case v.CanFloat():
		return int64(math.Float64bits(v.Float()))
	case v.Bool():
		return 1
	}
	return 0
}

func setNumber(v reflect.Value, n int64) (fits bool) {
	switch {
	case v.CanInt():
		v.SetInt(n)
	case v.CanUint():
		v.SetUint(uint64(n))
	case v.CanFloat():
		v.SetFloat(math.Float64frombits(uint64(n)))
	default:
		v.SetBool(n != 0)
	}
	return numberIn(v) == n
}
