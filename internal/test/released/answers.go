package released

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Holds compares a decoded answer with an earlier one. It allows an object more fields than it had, as the API does.
func Holds(t *testing.T, at string, want, got any) {
	switch want := want.(type) {
	case map[string]any:
		object, ok := got.(map[string]any)
		require.True(t, ok, "%s is no object", at)
		for name, value := range want {
			Holds(t, at+"."+name, value, object[name])
		}
	case []any:
		array, _ := got.([]any)
		require.Len(t, array, len(want), at)
		for i, value := range want {
			Holds(t, fmt.Sprint(at, ".", i), value, array[i])
		}
	default:
		assert.Equal(t, want, got, at)
	}
}

// ForgetUnstored drops from a decoded answer what may change while the data stays the same.
func ForgetUnstored(value any) {
	switch value := value.(type) {
	case map[string]any:
		delete(value, "allowedActions")
		delete(value, "nextCursor")
		delete(value, "downloadUrl")
		for _, inner := range value {
			ForgetUnstored(inner)
		}
	case []any:
		for _, inner := range value {
			ForgetUnstored(inner)
		}
	}
}
