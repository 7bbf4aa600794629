package store

import (
	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Exports are the projects' exports. Each expires with its file.
var Exports = &Kind[domain.Export]{name: "export", bookkeeping: true, place: func(e *domain.Export) table.Item {
	return table.Item{Key: table.Key{PK: scopePK(e.Scope, importsPart), SK: join("EXPORT", e.ID)}, ExpiresAt: e.ExpiresAt.Unix()}
}}

// Export names an export.
func Export(scope domain.Scope, id string) Ref[domain.Export] {
	return Exports.Of(&domain.Export{Scope: scope, ID: id})
}
