package cost

import (
	"fmt"
	"math"
	"strings"

	"github.com/signoff-pm/signoff/internal/tools/bench/counts"
	"github.com/signoff-pm/signoff/internal/tools/bench/sheet"
)

var teams = []float64{0, 10, budgetTeam, 100_000}

// Print shows the bill for an idle stack and teams of three sizes.
func Print(s *sheet.Sheet, survey *counts.Survey) {
	m := model{recommended, survey}
	s.Heading("Cost")
	m.printUse(s)
	m.printBill(s)
	m.printFeatures(s)
	printSteps(s, survey)
	m.printPrices(s)
	s.Missed = append(append(s.Missed, m.excess()...), survey.Digest.Excess()...)
}

func (m model) printUse(s *sheet.Sheet) {
	shares := make([]string, len(mix))
	for i, part := range mix {
		shares[i] = fmt.Sprintf("%g %s", part.percent, part.call)
	}
	s.Sayf("A hundred everyday requests are taken to be: %s.", strings.Join(shares, "; "))
	s.Sayf("Assumed: a person makes %d requests on each of %d days, and %d months of data are stored, but only %d of what expires. An invocation runs for %v, "+
		"plus %v a round trip and %v a call of another service. The gateway logs %d bytes a request. Clients accept gzip, and no webhook is in use.",
		requestsADay, workingDays, monthsStored, monthsExpiring, ownTime, roundTripTime, serviceTime, accessLogBytes)

	request, sent := m.average(m.call), m.Digest.Sent
	s.Sayf("Measured: with the indexes' upkeep, a request takes %.1f read units and %.2f write units. Its answer is %.1f KB, or %.1f without gzip. "+
		"A person gets %.1f mails a day, or %.1f without the digest.",
		request[readUnits], request[writeUnits], request[transfer]/1000, m.average(terms{allBytes: true}.call)[transfer]/1000,
		m.day()[mails], model{unset, m.Survey}.day()[mails])
	s.Sayf("A digest of %d notices takes %d round trips, %g read units and %g write units. Its first notice takes %g write units more than a later one. "+
		"With nobody due, the job reads %d items.", counts.DigestNotices, sent.Workers.RoundTrips, sent.Workers.ReadUnits, sent.Workers.WriteUnits,
		m.Digest.First.Workers.WriteUnits-m.Digest.Later.Workers.WriteUnits, m.Digest.Early.Workers.ItemsRead)
}

func (m model) printBill(s *sheet.Sheet) {
	s.Sayf("The budget's bill, in dollars a month with the recommended settings. No free allowance is counted but Cognito's and the dashboard's.")
	var rows [][]string
	for _, service := range services {
		if m.bill(teams[len(teams)-1]).of(service).total() > 0 {
			rows = append(rows, byTeam(func(people float64) usage { return m.bill(people).of(service) }, service))
		}
	}
	rows = append(rows, byTeam(m.bill, "**Total**"), byTeam(model{unset, m.Survey}.bill, "With no setting named"))
	s.Table([]string{"Service", "Idle", "10 people", "1,000", "100,000"}, rows)
}

func (m model) printFeatures(s *sheet.Sheet) {
	s.Sayf("Beside the budget. The first two lines are paid whether or not anyone searches or sorts.")
	rows, days := [][]string{byTeam(m.bill, "The budget's bill", "")}, usage{}
	for _, f := range m.features() {
		rows = append(rows, byTeam(func(people float64) usage { return f.day.times(people * workingDays) }, f.name, f.use))
		days = sum(days, f.day)
	}
	rows = append(rows, byTeam(func(people float64) usage { return sum(m.bill(people), days.times(people*workingDays)) }, "**Everything**", ""))
	s.Table([]string{"Line", "A person's working day", "Idle", "10 people", "1,000", "100,000"}, rows)
	s.Sayf("No figure counts on 304s. If %g%% of the lists that are read are unchanged, they save %d people $%.2f.",
		100*unchangedLists, budgetTeam, m.notModified().times(budgetTeam*workingDays).total())
}

func printSteps(s *sheet.Sheet, survey *counts.Survey) {
	s.Sayf("From release 1's bill to the budget's, one change after another:")
	m := model{Survey: survey}
	idle, team := firstIdleBill, firstTeamBill
	rows := [][]string{{"Release 1, by its own model", money(idle), money(team)}}
	next := func(what string) {
		idleBefore, teamBefore := idle, team
		idle, team = m.bill(0).total(), m.bill(budgetTeam).total()
		rows = append(rows, []string{what, change(idle - idleBefore), change(team - teamBefore)})
	}
	next("Growth: more alarms, queues and jobs and larger items, less cheaper reads")
	for _, step := range steps {
		step.apply(&m.terms)
		next(step.what)
	}
	s.Table([]string{"Change", "Idle", "1,000 people"}, append(rows, []string{"**The budget's bill**", money(idle), money(team)}))
}

func (m model) printPrices(s *sheet.Sheet) {
	s.Sayf("List prices in us-east-1, and the budget's bill at each. Sources are pages under https://aws.amazon.com/.")
	var rows [][]string
	for _, p := range prices {
		dollars := strings.TrimRight(strings.TrimRight(fmt.Sprintf("%.10f", p.dollars), "0"), ".")
		rows = append(rows, byTeam(func(people float64) usage { return usage{p: m.bill(people)[p]} }, p.what, dollars+" per "+p.unit, p.page))
	}
	s.Table([]string{"Item", "Price", "Source", "Idle", "10 people", "1,000", "100,000"}, rows)
}

// byTeam returns a row of some labels and the dollars for each size of team.
func byTeam(bill func(people float64) usage, row ...string) []string {
	for _, people := range teams {
		row = append(row, money(bill(people).total()))
	}
	return row
}

func money(dollars float64) string {
	if dollars == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f", dollars)
}

func change(dollars float64) string {
	if math.Abs(dollars) < 0.005 {
		return ""
	}
	return fmt.Sprintf("%+.2f", dollars)
}
