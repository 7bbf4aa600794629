package scenario

import (
	"testing"

	"github.com/signoff-pm/signoff/internal/test/apitest"
)

func TestMain(m *testing.M) { apitest.Main(m) }

// Bodies are written so often that they go by their short names.
type (
	Map  = apitest.Map
	List = apitest.List
)
