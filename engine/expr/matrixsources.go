package expr

import (
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// systemMatrix is get(_b) or get(VCE), the older names of e(b) and e(V).
func (c *compiler) systemMatrix(node lang.Call) (*matrix.Matrix, error) {
	name, _ := onlyName(node)
	result, known := map[string]string{"_b": "b", "VCE": "V"}[name]
	if !known {
		return nil, rc.New(rc.Syntax, "get(%s) is not available in mish", name).Advise("It has get(_b) and get(VCE).")
	}
	m := c.Env.Stored('e', result).Matrix
	if m == nil {
		return nil, rc.New(rc.NoEstimates, "last estimates not found").Advise("get(%s) is e(%s). Fit a model first; mi estimate needs the option post.", name, result)
	}
	return m, nil
}

// uniformMatrix is matuniform(r, c), which draws row by row.
func (c *compiler) uniformMatrix(node lang.Call) (*matrix.Matrix, error) {
	args, err := c.arguments(node, "nn")
	if err != nil {
		return nil, err
	}
	m, err := filled(append(args, constant(0)))
	if err != nil {
		return nil, err
	}
	for i := range m.Cells {
		m.Cells[i] = c.Env.Random().Uniform()
	}
	return m, nil
}
