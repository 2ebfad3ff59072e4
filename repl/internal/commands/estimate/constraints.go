package estimate

func readConstraints(c *session.Call) (func(names []matrix.Name) (*matrix.Matrix, []error), error) { return nil, nil }
