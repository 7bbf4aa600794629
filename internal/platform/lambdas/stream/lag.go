package stream

import (
	"encoding/json"
	"io"
	"time"

	"github.com/signoff-pm/signoff/internal/domain"
)

// lagLine is a log line in CloudWatch's embedded metric format, which needs no call and no permission.
type lagLine struct {
	AWS struct {
		Timestamp         int64
		CloudWatchMetrics json.RawMessage
	} `json:"_aws"`
	Table    string
	RelayLag int64
}

// The metric that the relay writes, for each table. It is in the unit of Lambda's IteratorAge.
const (
	LagNamespace = "Signoff"
	LagMetric    = "RelayLag"
)

const lagDirective = `[{"Namespace":"` + LagNamespace + `","Dimensions":[["Table"]],"Metrics":[{"Name":"` + LagMetric + `","Unit":"Milliseconds"}]}]`

// writeLag records the age of a batch's oldest event.
func writeLag(metrics io.Writer, tableName string, batch []domain.Event, now time.Time) error {
	line := lagLine{Table: tableName}
	line.AWS.Timestamp, line.AWS.CloudWatchMetrics = now.UnixMilli(), json.RawMessage(lagDirective)
	for i := range batch {
		line.RelayLag = max(line.RelayLag, now.Sub(batch[i].OccurredAt).Milliseconds())
	}
	return json.NewEncoder(metrics).Encode(line)
}
