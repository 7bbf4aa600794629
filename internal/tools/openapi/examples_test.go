package openapi

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/api/meta"
	"github.com/signoff-pm/signoff/internal/cli/client"
	"github.com/signoff-pm/signoff/internal/local"
	"github.com/signoff-pm/signoff/internal/platform/directory"
)

type content map[string]struct{ Example json.RawMessage }

type operation struct {
	OperationID, Summary, Description string
	Parameters                        []struct {
		Name     string
		Required bool
		Example  string
	}
	RequestBody struct{ Content content }
	Responses   map[string]struct {
		Ref     string `json:"$ref"`
		Content content
		Codes   []string `json:"x-error-codes"`
	}
}

func eachOperation(t *testing.T, check func(method, path string, op operation)) {
	var document struct {
		Paths map[string]map[string]operation
	}
	require.NoError(t, json.Unmarshal(meta.Document, &document))
	require.NotEmpty(t, document.Paths)
	for path, operations := range document.Paths {
		for method, op := range operations {
			check(strings.ToUpper(method), path, op)
		}
	}
}

func TestEveryOperationIsComplete(t *testing.T) {
	eachOperation(t, func(method, path string, op operation) {
		assert.Regexp(t, `^[a-z][A-Za-z]+$`, op.OperationID, "%s %s", method, path)
		assert.Regexp(t, `^[A-Z].*[^.]$`, op.Summary, op.OperationID)
		assert.Regexp(t, `Who may call it:\*\* \w`, op.Description, op.OperationID)
		for status, response := range op.Responses {
			for _, media := range response.Content {
				assert.NotEmpty(t, media.Example, "%s %s", op.OperationID, status)
			}
			if status >= "400" && response.Ref == "" {
				assert.NotEmpty(t, response.Codes, "%s %s", op.OperationID, status)
			}
		}
	})
}

// A body is checked before anything is loaded, so the things in the paths need not exist.
func TestTheServerTakesEveryRequestExample(t *testing.T) {
	server, err := local.Start(t.Context(), local.Options{DataDir: t.TempDir(), NoSync: true, CheapPasswords: true})
	require.NoError(t, err)
	defer func() { assert.NoError(t, server.Close()) }()
	account, err := server.Directory.Create(t.Context(), directory.NewAccount{Login: "eve", Email: "eve@example.com", Password: "correct horse"})
	require.NoError(t, err)
	token, err := server.Directory.AccessToken(account)
	require.NoError(t, err)

	var document struct {
		Components struct {
			Parameters map[string]struct{ Example any }
		}
	}
	require.NoError(t, json.Unmarshal(meta.Document, &document))

	eachOperation(t, func(method, path string, op operation) {
		for name, param := range document.Components.Parameters {
			path = strings.ReplaceAll(path, "{"+name+"}", fmt.Sprint(param.Example))
		}
		for _, param := range op.Parameters {
			if param.Required {
				path += "?" + param.Name + "=" + param.Example
			}
		}
		answer, err := client.New(server.URL).As(token).Send(t.Context(), method, client.Path(path), nil,
			op.RequestBody.Content[jsonType].Example, http.StatusOK)
		assert.Contains(t, op.Responses, fmt.Sprint(answer.Status), "%v", err)
		assert.Less(t, answer.Status, http.StatusInternalServerError, "%v", err)
		assert.False(t, client.Refused(err, http.StatusUnprocessableEntity, "validation_failed"), "%v", err)
	})
}
