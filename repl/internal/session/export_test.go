package session

import "strings"

// LackingNames returns the names of lackingCommands as they are declared.
func LackingNames() (names []string) {
	for _, group := range lackingCommands {
		names = append(names, strings.FieldsFunc(group.official+","+group.contributed, func(r rune) bool { return r == ',' })...)
	}
	return names
}
