package help

import "strings"

// Topics returns every usual topic and function, for the tests that need the whole command table.
func Topics() []string {
	all := suffixed(functions(), "()")
	for _, t := range topics {
		all = append(all, strings.Split(t.names, ",")...)
	}
	return all
}

// BrokenPlaces returns the targets of usual topics that the manual does not have.
func BrokenPlaces() (broken []string) {
	for _, t := range topics {
		if place(t.place) == nil {
			broken = append(broken, t.place)
		}
	}
	return broken
}
