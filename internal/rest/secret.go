package rest

import "reflect"

// Secret is the type of an answer's field that is shown only once. Wherever it
// stands in the answer, it is left out of the copy that is stored for a replay, and the answer is not compressed.
type Secret string

// hasSecretField reports whether a type is a Secret, or leads to one.
func hasSecretField(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return hasSecretField(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if (field.IsExported() || field.Anonymous) && hasSecretField(field.Type) {
				return true
			}
		}
	}
	return t == reflect.TypeFor[Secret]()
}

// clearSecrets empties every Secret that a value leads to, and reports whether it had any.
func clearSecrets(value reflect.Value) (found bool) {
	switch value.Kind() {
	case reflect.Pointer:
		return !value.IsNil() && clearSecrets(value.Elem())
	case reflect.Struct:
		for field, inner := range value.Fields() {
			if field.IsExported() || field.Anonymous { // JSON has no others
				found = clearSecrets(inner) || found
			}
		}
	case reflect.Interface:
		return !value.IsNil() && clearCopy(value.Elem(), value.Set)
	case reflect.Map:
		for key, inner := range value.Seq2() {
			found = clearCopy(inner, func(cleared reflect.Value) { value.SetMapIndex(key, cleared) }) || found
		}
	case reflect.Slice, reflect.Array:
		for i := range value.Len() {
			found = clearSecrets(value.Index(i)) || found
		}
	case reflect.String:
		if found = value.Type() == reflect.TypeFor[Secret](); found {
			value.SetZero()
		}
	}
	return found
}

// clearCopy is clearSecrets for what cannot be changed in place: the content of a map or an interface.
func clearCopy(value reflect.Value, replace func(reflect.Value)) bool {
	copied := reflect.New(value.Type()).Elem()
	copied.Set(value)
	found := clearSecrets(copied)
	if found {
		replace(copied)
	}
	return found
}
