package store

import (
	"encoding/json"

	"github.com/signoff-pm/signoff/internal/domain"
)

// A contribution is stored without its zeros, which would be a third of it. The API's types, which
// decode it, must show them.
type (
	sparseScore struct {
		TotalPoints     int64 `json:"totalPoints,omitzero"`
		Assigned        int64 `json:"assigned,omitzero"`
		DoneOnTime      int64 `json:"doneOnTime,omitzero"`
		DoneLate        int64 `json:"doneLate,omitzero"`
		ApprovedReports int64 `json:"approvedReports,omitzero"`
		RejectedReports int64 `json:"rejectedReports,omitzero"`
	}
	sparseTasks struct {
		Total      int64 `json:"total,omitzero"`
		Open       int64 `json:"open,omitzero"`
		DoneOnTime int64 `json:"doneOnTime,omitzero"`
		DoneLate   int64 `json:"doneLate,omitzero"`
		Cancelled  int64 `json:"cancelled,omitzero"`
	}
	sparseReports struct {
		Pending  int64 `json:"pending,omitzero"`
		Approved int64 `json:"approved,omitzero"`
		Rejected int64 `json:"rejected,omitzero"`
	}
	sparseOverview struct {
		Tasks   sparseTasks   `json:"tasks,omitzero"`
		Reports sparseReports `json:"reports,omitzero"`
	}
)

func sparse(overview domain.Overview) sparseOverview {
	return sparseOverview{sparseTasks(overview.Tasks), sparseReports(overview.Reports)}
}

// MarshalJSON implements json.Marshaler.
func (c *Contribution) MarshalJSON() ([]byte, error) {
	type fields Contribution
	return json.Marshal(struct {
		*fields
		Overview sparseOverview `json:"overview,omitzero"`
	}{(*fields)(c), sparse(c.Overview)})
}

// MarshalJSON implements json.Marshaler.
func (s *Share) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		ScoreID
		Score sparseScore `json:"score"`
	}{s.ScoreID, sparseScore(s.Score)})
}
