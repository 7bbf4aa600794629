package store

import (
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
	"github.com/signoff-pm/signoff/internal/table"
)

// Orgs are the organizations. An erased one stays, to reserve its slug.
var Orgs = &Kind[domain.Org]{
	name: "org",
	place: func(o *domain.Org) table.Item {
		item := erasable(o.Deletion, orgErasureTimer, orgKey(o.Slug))
		if !o.Deleted() {
			item.Cards = table.Key{PK: "ORGS", SK: o.Slug}
		}
		return item
	},
	counts: func(o *domain.Org, counts table.Counts) { o.Webhooks = counts[webhookCount] },
}

func orgKey(slug string) table.Key { return table.Key{PK: orgPK(slug), SK: "ORG"} }

func erasable(d domain.Deletion, erasure timer, key table.Key) table.Item {
	item := table.Item{Key: key}
	if d.DeletedAt != nil && !d.Erased {
		item.Due = erasure.at(d.DeletedAt.Add(domain.RestoreWindow), key)
	}
	return item
}

// Org names an organization.
func Org(slug string) Ref[domain.Org] { return Orgs.at(orgKey(slug)) }

// AllOrgs lists the organizations that are not deleted, by slug.
func AllOrgs() List[domain.Org] { return Orgs.list(table.Query{Index: table.Cards, PK: "ORGS"}) }

// DeletedOrgs lists the organizations that are deleted and not erased yet.
func DeletedOrgs() List[domain.Org] {
	return due(Orgs, orgErasureTimer, time.Date(9999, time.January, 1, 0, 0, 0, 0, time.UTC))
}

// OrgsToErase lists the organizations that can no longer be restored.
func OrgsToErase(now time.Time) List[domain.Org] { return due(Orgs, orgErasureTimer, now) }
