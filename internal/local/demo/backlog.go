package demo

// stage is how far a task has come.
type stage int

const (
	planned stage = iota
	started
	reported
	rejected
	done
)

// statuses gives the task status that each stage leaves.
var statuses = [...]string{
	planned: "pending", started: "in_progress", reported: "under_review", rejected: "in_progress", done: "done",
}

// Dates are in days from today.
type (
	phase struct {
		name        string
		start, due  int
		collections []collection
	}
	collection struct {
		name, owner string // the owner creates and reviews its tasks
		tasks       []task
	}
	task struct {
		title, description        string
		assignee, priority, label string
		points, due               int
		stage                     stage
		report, reason            string
	}
)

// backlog is the work on the board.
var backlog = []phase{
	{name: "Design", start: -21, due: 7, collections: []collection{
		{name: "Research", owner: "farah", tasks: []task{
			{
				title: "Interview five customers", description: "Find out what they came for, and where they gave up.",
				assignee: "zoe", priority: "high", label: "research", points: 5, due: -4, stage: done,
				report: "Four of the five came for prices, and three never found them.",
			},
			{
				title: "Audit the old site's content", description: "Mark every page: keep, rewrite or drop.",
				assignee: "bob", priority: "medium", label: "content", points: 3, due: 2, stage: done,
				report: "Of 84 pages we keep 19, rewrite 12 and drop the rest.",
			},
		}},
		{name: "Page designs", owner: "diego", tasks: []task{
			{
				title: "Design the home page", description: "Phone first, with prices one tap away.",
				assignee: "emi", priority: "high", label: "design", points: 8, due: 3, stage: done,
				report: "Final layouts for phone, tablet and desktop, with the new logo.",
			},
			{
				title: "Design the pricing page", description: "Three plans, side by side.",
				assignee: "emi", priority: "high", label: "design", points: 5, due: 1, stage: rejected,
				report: "A comparison table with a monthly and yearly switch.",
				reason: "The table scrolls sideways on a phone. Please stack the plans.",
			},
			{
				title: "Photograph the team", description: "Portraits and one group shot, for the About page.",
				assignee: "gus", priority: "low", label: "content", points: 2, due: 6, stage: started,
			},
		}},
	}},
	{name: "Build", start: -7, due: 30, collections: []collection{
		{name: "Frontend", owner: "diego", tasks: []task{
			{
				title: "Set up preview deployments", description: "Every pull request gets its own URL.",
				assignee: "bob", priority: "medium", label: "tooling", points: 3, due: 4, stage: done,
				report: "Previews build in under two minutes, and are removed on merge.",
			},
			{
				title: "Build the navigation", description: "It must work by keyboard and with a screen reader.",
				assignee: "bob", priority: "high", label: "frontend", points: 5, due: 5, stage: reported,
				report: "Done, and tried with two screen readers. Escape closes the menu.",
			},
			{
				title: "Build the contact form", description: "Name, email and message. No CAPTCHA.",
				assignee: "zoe", priority: "medium", label: "frontend", points: 3, due: 9, stage: reported,
				report: "Errors show beside their fields, and a hidden field catches spam.",
			},
			{
				title: "Add a dark theme", description: "Follow the system's setting.",
				priority: "low", label: "frontend", points: 3, due: 28,
			},
		}},
		{name: "Content", owner: "ann", tasks: []task{
			{
				title: "Rewrite the product pages", description: "Twelve pages, none longer than 300 words.",
				assignee: "zoe", priority: "medium", label: "content", points: 8, due: -1, stage: started,
			},
			{
				title: "Redirect the old URLs", description: "No link from outside may end in a 404.",
				assignee: "diego", priority: "high", label: "tooling", points: 2, due: 12, stage: reported,
				report: "All 65 dropped pages now redirect to their nearest match.",
			},
		}},
	}},
	{name: "Launch", start: 25, due: 45, collections: []collection{
		{name: "Going live", owner: "farah", tasks: []task{
			{
				title: "Write the launch post", description: "What changed and why, with pictures of before and after.",
				assignee: "zoe", priority: "medium", label: "content", points: 2, due: 40,
			},
			{
				title: "Switch the domain over", description: "Lower the DNS lifetimes the day before.",
				assignee: "bob", priority: "high", label: "tooling", points: 1, due: 42,
			},
		}},
	}},
}
