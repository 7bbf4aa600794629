package config_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/infra/config"
	"github.com/signoff-pm/signoff/internal/test/released"
)

func TestReleasedSettingsKeepTheirNamesTypesAndDefaults(t *testing.T) {
	type setting struct{ Name, Type, Default string }
	// Release 1 deployed no stage without an appUrl. This is its placeholder, from which other defaults follow.
	c, err := config.Read([]byte(`{"appUrl": "https://app.example.com"}`))
	require.NoError(t, err)
	var today []setting
	for field, value := range reflect.ValueOf(c.Settings).Fields() {
		today = append(today, setting{field.Tag.Get("json"), field.Type.Kind().String(), fmt.Sprint(value)})
	}
	for _, old := range released.Record(t, "settings", today) {
		assert.Contains(t, today, old)
	}
}
