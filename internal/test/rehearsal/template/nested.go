package template

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
)

// NestedStack is the type of the resource that stands for a nested stack in its parent.
const NestedStack = "AWS::CloudFormation::Stack"

// Read loads a stack with its nested stacks, as if they were one. A nested
// resource's logical id starts with its stack's name, and references that pass
// through parameters and outputs become direct ones. The app must have been
// synthesized with asset metadata, which names each nested stack's file.
func Read(path string) (*Template, error) {
	root, err := readFile(path)
	if err != nil {
		return nil, err
	}
	m := merger{root: root, files: map[string]*Template{"": root}, ids: map[string]string{}}
	for _, id := range root.IDs(NestedStack) {
		name := stackName(id)
		m.ids[name] = id
		if m.files[name], err = readFile(filepath.Join(filepath.Dir(path), root.Resources[id].Metadata.AssetPath)); err != nil {
			return nil, fmt.Errorf("the nested stack %s: %w", name, err)
		}
	}
	merged := &Template{Resources: map[string]*Resource{}, Outputs: maps.Clone(root.Outputs), Files: m.files, names: root.names, endpoints: root.endpoints}
	for stack, file := range m.files {
		for id, resource := range file.Resources {
			if stack != "" || resource.Type != NestedStack {
				merged.Resources[stack+id] = m.resource(stack, resource)
			}
		}
	}
	for name, output := range merged.Outputs {
		output.Value = m.value("", output.Value)
		merged.Outputs[name] = output
	}
	return merged, m.err
}

// stackName undoes CDK's naming: the stack Routes is RoutesNestedStackRoutesNestedStackResource and a hash.
func stackName(id string) string {
	name, _, _ := strings.Cut(id, "NestedStack")
	return name
}

type merger struct {
	root  *Template
	files map[string]*Template // by stack name
	ids   map[string]string    // each nested stack's logical id in the root
	err   error
}

func (m *merger) resource(stack string, written *Resource) *Resource {
	merged := *written
	merged.Stack, merged.Properties = stack, map[string]json.RawMessage{}
	for name, value := range written.Properties {
		merged.Properties[name] = m.value(stack, value)
	}
	merged.DependsOn = m.awaited(stack, written.DependsOn)
	if stack != "" {
		merged.DependsOn = append(merged.DependsOn, m.awaited("", m.root.Resources[m.ids[stack]].DependsOn)...)
	}
	return &merged
}

// awaited translates a DependsOn. To wait for a nested stack is to wait for all that is in it.
func (m *merger) awaited(stack string, ids []string) (merged []string) {
	for _, id := range ids {
		if !m.isStack(stack, id) {
			merged = append(merged, stack+id)
			continue
		}
		for inner := range m.files[stackName(id)].Resources {
			merged = append(merged, stackName(id)+inner)
		}
	}
	return merged
}

func (m *merger) isStack(stack, id string) bool { return stack == "" && m.ids[stackName(id)] == id }

// value returns a stack's JSON with its references made direct.
func (m *merger) value(stack string, written json.RawMessage) json.RawMessage {
	merged, err := json.Marshal(m.follow(stack, written, "a value"))
	m.err = cmp.Or(m.err, err)
	return merged
}

func (m *merger) follow(stack string, written json.RawMessage, what string) any {
	var tree any
	if err := json.Unmarshal(written, &tree); err != nil {
		m.err = cmp.Or(m.err, fmt.Errorf("reading %s: %w", what, err))
	}
	return m.rewrite(stack, tree)
}

func (m *merger) rewrite(stack string, node any) any {
	switch node := node.(type) {
	case []any:
		for i := range node {
			node[i] = m.rewrite(stack, node[i])
		}
	case map[string]any:
		if id, ok := node["Ref"].(string); ok {
			return m.ref(stack, id)
		}
		if pair, ok := node["Fn::GetAtt"].([]any); ok && len(pair) == 2 {
			return m.attribute(stack, fmt.Sprint(pair[0]), fmt.Sprint(pair[1]))
		}
		for key := range node {
			node[key] = m.rewrite(stack, node[key])
		}
	}
	return node
}

func (m *merger) ref(stack, id string) any {
	if _, isParameter := m.files[stack].Parameters[id]; isParameter && stack != "" {
		var passed map[string]json.RawMessage
		m.err = cmp.Or(m.err, json.Unmarshal(m.root.Resources[m.ids[stack]].Properties["Parameters"], &passed))
		return m.follow("", passed[id], "the parameter "+id+" of "+stack)
	}
	if !strings.HasPrefix(id, "AWS::") {
		id = stack + id
	}
	return map[string]any{"Ref": id}
}

func (m *merger) attribute(stack, id, attribute string) any {
	if output, isOutput := strings.CutPrefix(attribute, "Outputs."); isOutput && m.isStack(stack, id) {
		nested := stackName(id)
		return m.follow(nested, m.files[nested].Outputs[output].Value, "the output "+output+" of "+nested)
	}
	return map[string]any{"Fn::GetAtt": []any{stack + id, attribute}}
}
