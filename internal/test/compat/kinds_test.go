package compat_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/signoff-pm/signoff/internal/store"
	"github.com/signoff-pm/signoff/internal/table"
)

// shape is a kind of item in one format.
type shape struct{ kind, format string }

func TestTheSetsHoldEveryKindOfItemInEachOfItsFormats(t *testing.T) {
	additions, err := filepath.Glob(filepath.Join(filepath.Dir(string(format1)), "format-*", "*", itemsFile))
	require.NoError(t, err)
	held, counters := map[shape]bool{}, map[string]bool{}
	for _, path := range append(additions, filepath.Join(string(format1), itemsFile)) {
		for _, item := range readLines[item](t, set(filepath.Dir(path)), itemsFile) {
			if kind := item.text(table.AttrKind); kind != "" {
				held[shape{kind, *item[table.AttrFormat].N}] = true
			} else {
				counters[item.key().SK] = true // an item of counts alone has no kind, but a sort key of its own
			}
		}
	}
	const advice = "a new kind of item needs an addition: see docs/extending.md"
	shapes, unnamed := declaredKinds(t)
	for declared := range shapes {
		assert.True(t, held[declared], "no set has a %s of format %s, and %s", declared.kind, declared.format, advice)
	}
	for stored := range held {
		assert.True(t, shapes[stored], "the store no longer declares a %s of format %s", stored.kind, stored.format)
	}
	assert.Len(t, counters, unnamed, "items of counts alone: %s", advice)
}

// declaredKinds reads the store's source, since nothing lists its kinds. It counts those that have no name.
func declaredKinds(t *testing.T) (shapes map[shape]bool, unnamed int) {
	paths, err := filepath.Glob(filepath.Join("..", "..", "store", "*.go"))
	require.NoError(t, err)
	shapes = map[shape]bool{{store.KindEvent, "1"}: true}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		require.NoError(t, err)
		for node := range ast.Preorder(file) {
			fields, isKind := kindFields(node)
			if !isKind {
				continue
			}
			switch name := fields["name"].(type) {
			case *ast.SelectorExpr: // it shares another's name
			case *ast.BasicLit:
				kind, err := strconv.Unquote(name.Value)
				require.NoError(t, err)
				if kind == "" {
					unnamed++
					continue
				}
				shapes[shape{kind, "1"}] = true
				if fields["needsFormat2"] != nil {
					shapes[shape{kind, "2"}] = true
				}
			default:
				require.Equal(t, "KindEvent", fmt.Sprint(name), "%s names a kind in a way that this test cannot read", path)
			}
		}
	}
	return shapes, unnamed
}

// kindFields returns the fields of a literal of Kind[T], by name.
func kindFields(node ast.Node) (fields map[string]ast.Expr, isKind bool) {
	literal, ok := node.(*ast.CompositeLit)
	if !ok {
		return nil, false
	}
	if generic, ok := literal.Type.(*ast.IndexExpr); !ok || fmt.Sprint(generic.X) != "Kind" {
		return nil, false
	}
	fields = map[string]ast.Expr{}
	for _, element := range literal.Elts {
		if field, ok := element.(*ast.KeyValueExpr); ok {
			fields[fmt.Sprint(field.Key)] = field.Value
		}
	}
	return fields, true
}
