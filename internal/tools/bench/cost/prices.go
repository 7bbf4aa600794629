package cost

// price is a list price in us-east-1, in dollars, before any free allowance.
type price struct {
	what    string
	dollars float64
	per     float64 // units
	unit    string
	page    string // under https://aws.amazon.com/
}

const (
	million = 1e6
	gb      = 1 << 30
)

// docs/performance.md says how far each price has been checked.
var (
	gatewayRequests = &price{"API Gateway requests", 1.00, million, "million", "api-gateway/pricing"}
	transfer        = &price{"Data out", 0.09, gb, "GB", "ec2/pricing/on-demand"}
	invocations     = &price{"Lambda invocations", 0.20, million, "million", "lambda/pricing"}
	compute         = &price{"Lambda time, arm64", 0.0000133334, 1, "GB-second", "lambda/pricing"}
	readUnits       = &price{"DynamoDB reads", 0.125, million, "million units", "dynamodb/pricing/on-demand"}
	writeUnits      = &price{"DynamoDB writes", 0.625, million, "million units", "dynamodb/pricing/on-demand"}
	storage         = &price{"DynamoDB storage", 0.25, gb, "GB-month", "dynamodb/pricing/on-demand"}
	backups         = &price{"DynamoDB point-in-time recovery", 0.20, gb, "GB-month", "dynamodb/pricing/on-demand"}
	busEvents       = &price{"EventBridge events", 1.00, million, "million", "eventbridge/pricing"}
	archive         = &price{"EventBridge archive", 0.10 + 0.023, gb, "GB, kept a month", "eventbridge/pricing"}
	queueRequests   = &price{"SQS requests", 0.40, million, "million", "sqs/pricing"}
	mails           = &price{"SES mail", 0.10, 1000, "thousand", "ses/pricing"}
	logs            = &price{"CloudWatch logs", 0.50 + 3*0.03, gb, "GB, kept 3 months", "cloudwatch/pricing"}
	alarms          = &price{"CloudWatch alarms", 0.10, 1, "metric a month", "cloudwatch/pricing"}
	metrics         = &price{"CloudWatch custom metrics", 0.30, 1, "metric a month", "cloudwatch/pricing"}
	dashboards      = &price{"CloudWatch dashboard", 3.00, 1, "month", "cloudwatch/pricing"}
	activeUsers     = &price{"Cognito Essentials", 0.015, 1, "active person past 10,000", "cognito/pricing"}

	prices = []*price{
		gatewayRequests, transfer, invocations, compute, readUnits, writeUnits, storage, backups,
		busEvents, archive, queueRequests, mails, logs, alarms, metrics, dashboards, activeUsers,
	}
)

// freeUsers is the one free allowance that is counted, since it decides the bill of most teams.
const freeUsers = 10_000

// usage is how many units are used at each price.
type usage map[*price]float64

func (u usage) add(other usage, times float64) {
	for p, units := range other {
		u[p] += units * times
	}
}

func (u usage) dollars(p *price) float64 { return u[p] / p.per * p.dollars }

func (u usage) total() (dollars float64) {
	for _, p := range prices {
		dollars += u.dollars(p)
	}
	return dollars
}
