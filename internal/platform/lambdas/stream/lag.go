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

// usualLag is well above what the stream and a cold start take.
const usualLag = 10 * time.Second

// LagLog is where the relay's lag is recorded.
type LagLog struct {
	Out   io.Writer
	Table string
	// Quiet leaves out a usual lag. CloudWatch bills a metric only for the hours in which it is reported.
	Quiet bool
}

// write records the age of a batch's oldest event.
func (l LagLog) write(batch []domain.Event, now time.Time) error {
	line := lagLine{Table: l.Table}
	line.AWS.Timestamp, line.AWS.CloudWatchMetrics = now.UnixMilli(), json.RawMessage(lagDirective)
	for i := range batch {
		line.RelayLag = max(line.RelayLag, now.Sub(batch[i].OccurredAt).Milliseconds())
	}
	if l.Quiet && line.RelayLag < usualLag.Milliseconds() {
		return nil
	}
	return json.NewEncoder(l.Out).Encode(line)
}
