package people_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/platform/directory"
	"github.com/signoff-pm/signoff/internal/rest/people"
)

func TestACodeThatWasNotMailedIsA503WithItsCauseOnlyInTheLog(t *testing.T) {
	err := people.Refusal(fmt.Errorf("%w: the sandbox", directory.ErrCodeNotSent))
	shown, ok := errors.AsType[*domain.Error](err)
	require.True(t, ok)
	assert.Equal(t, domain.Unavailable, shown.Kind)
	assert.NotContains(t, shown.Detail, "sandbox")
	assert.ErrorContains(t, err, "the sandbox")
}
