package rest

// RetryState returns the request's one value of type T, zero at first, which
// outlives an attempt. A handler runs again after a lost race, and notes here
// what it must not do twice, such as taking a number or using a code.
func RetryState[T any](c *Call) *T {
	for _, kept := range *c.retryState {
		if state, ok := kept.(*T); ok {
			return state
		}
	}
	state := new(T)
	*c.retryState = append(*c.retryState, state)
	return state
}
