// Package people is what several groups of routes do with people: give an
// account its profile, find those whom a body names, and show a member.
package people
