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

// Defines reports whether a page has a command in a heading, a block of syntax or a table of commands.
func Defines(name, command string) bool {
	p, _ := pageNamed(name)
	return p.defines(command)
}
