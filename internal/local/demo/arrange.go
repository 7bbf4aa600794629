package demo

import (
	"fmt"
	"net/http"
	"slices"

	"github.com/signoff-pm/signoff/internal/cli/client"
)

// arrange puts the board in order for the launch, and finds a comment again.
func (p *play) arrange(post, domain client.Path) {
	manager := p.as["farah"]
	first, second := must(manager.DragToTop(p.ctx, post)), must(manager.DragToTop(p.ctx, domain))
	for _, item := range must(manager.EditAll(p.ctx, p.board(), client.BulkEdit{Numbers: []int{first.Number, second.Number}, AddLabels: []string{"launch day"}})) {
		expect(fmt.Sprint("the status of labelling task ", item.Number), item.Status, http.StatusOK)
	}
	p.await("a search did not find the comment on yearly prices", func() bool {
		hits := must(client.List[client.Hit](p.ctx, manager, p.org().Sub("search")+"?q=sales+year"))
		return slices.Contains(hits, client.Hit{Type: "comment", Title: "Design the pricing page"})
	})
}
