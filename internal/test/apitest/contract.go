package apitest

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/signoff-pm/signoff/internal/test/testenv"
)

const documentURL = "file:///openapi.json"

// contract is the committed OpenAPI document.
type contract struct {
	Paths      map[string]map[string]struct{ Responses map[string]documented }
	Components struct{ Responses map[string]documented }

	routes   *http.ServeMux
	mu       sync.Mutex
	compiler *jsonschema.Compiler
	schemas  map[string]*jsonschema.Schema // by JSON pointer
}

// documented is one response of an operation.
type documented struct {
	Ref     string `json:"$ref"`
	Content map[string]json.RawMessage
	Codes   []string `json:"x-error-codes"`
}

var loadContract = sync.OnceValues(func() (*contract, error) {
	root, err := testenv.Root()
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(root, "internal", "api", "meta", "openapi.json"))
	if err != nil {
		return nil, err
	}
	c := &contract{routes: http.NewServeMux(), compiler: jsonschema.NewCompiler(), schemas: map[string]*jsonschema.Schema{}}
	if err := json.Unmarshal(text, c); err != nil {
		return nil, err
	}
	for path := range c.Paths {
		c.routes.Handle(path, http.NotFoundHandler())
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	c.compiler.AssertFormat()
	return c, c.compiler.AddResource(documentURL, document)
})

// checkContract returns how a response departs from the document.
func checkContract(request *http.Request, r *Response) error {
	c, err := loadContract()
	if err != nil {
		return err
	}
	_, path := c.routes.Handler(request)
	method, status := strings.ToLower(request.Method), strconv.Itoa(r.Status)
	operation, ok := c.Paths[path][method]
	if !ok {
		if r.Status < http.StatusBadRequest && request.Method != http.MethodOptions && strings.HasPrefix(request.URL.Path, "/v1/") {
			return errors.New("it has no such operation")
		}
		return nil
	}
	response, ok := operation.Responses[status]
	if !ok {
		return fmt.Errorf("%s %s does not list the status %s", request.Method, path, status)
	}
	at := pointer("paths", path, method, "responses", status)
	if name, shared := strings.CutPrefix(response.Ref, "#/components/responses/"); shared {
		response, at = c.Components.Responses[name], pointer("components", "responses", name)
	}
	if r.Status >= http.StatusBadRequest && !r.FromGateway() && !slices.Contains(response.Codes, r.Code()) {
		return fmt.Errorf("the %s of %s %s lists only the codes %v", status, request.Method, path, response.Codes)
	}
	if request.URL.Query().Get("view") == "card" && r.Status == http.StatusOK {
		return c.checkCards(r)
	}
	return c.checkBody(response, at, r)
}

// checkCards is for the one answer whose type depends on a parameter, which OpenAPI cannot say.
func (c *contract) checkCards(r *Response) error {
	schema, err := c.schema(pointer("components", "schemas", "BoardColumn", "properties", "items"))
	if err != nil {
		return err
	}
	items, err := jsonschema.UnmarshalJSON(strings.NewReader(r.At("items").Raw()))
	if err != nil {
		return err
	}
	return schema.Validate(items)
}

func (c *contract) checkBody(response documented, at string, r *Response) error {
	if len(response.Content) == 0 && len(r.Body) == 0 {
		return nil
	}
	media, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if _, ok := response.Content[media]; !ok {
		return fmt.Errorf("it does not list the content type %q", media)
	}
	if !strings.HasSuffix(media, "json") {
		return nil
	}
	schema, err := c.schema(at + pointer("content", media, "schema"))
	if err != nil {
		return err
	}
	text := r.Body
	if r.Header.Get("Content-Encoding") == "gzip" { // the test has asked for it itself
		if text, err = r.Unzipped(); err != nil {
			return err
		}
	}
	if r.app != nil && r.app.unicodeDomain != "" {
		text = bytes.ReplaceAll(text, []byte("@"+r.app.unicodeDomain), []byte("@example.com"))
	}
	body, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return err
	}
	return schema.Validate(body)
}

func (c *contract) schema(at string) (schema *jsonschema.Schema, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.schemas[at] == nil {
		c.schemas[at], err = c.compiler.Compile(documentURL + "#" + at)
	}
	return c.schemas[at], err
}

// pointer returns a JSON pointer as it stands in a URL.
func pointer(steps ...string) string {
	var joined strings.Builder
	for _, step := range steps {
		joined.WriteString("/" + url.PathEscape(strings.NewReplacer("~", "~0", "/", "~1").Replace(step)))
	}
	return joined.String()
}
