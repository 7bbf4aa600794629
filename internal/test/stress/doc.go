// Package stress holds the tests that put the product under what emulators
// leave out: races, AWS's faults, contention, and input at and past its limits.
//
// They are short and seeded. SIGNOFF_SOAK=1 makes them longer, and those that
// need DynamoDB Local run only with SIGNOFF_TEST_TOOLS=1. docs/guarantees.md
// says what they show.
package stress
