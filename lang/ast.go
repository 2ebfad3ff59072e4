package lang

// Expr is a node of a parsed expression: one of the types of this file.
type Expr interface{ node() }

// Number is a numeric literal or a missing value.
type Number float64

// String is a string literal.
type String string

// Name is a variable, a scalar, a matrix, or a system value such as _n. A variable may have a
// time-series operator, in its canonical spelling: "L2.x".
type Name string

// Indicator is a level of a factor variable, as in 2.race.
type Indicator struct {
	Level    float64
	Variable string
}

// Stored is a stored result or setting: r(mean), e(b), s(x), c(pi).
type Stored struct {
	Class byte
	Name  string
}

// Returned is the class of return(name): what the running program will leave in r().
const Returned = 'R'

// ClassOf returns the class of stored results that a word such as r or e names, or 0.
func ClassOf(word string) byte {
	switch word {
	case "r", "e", "s", "c":
		return word[0]
	case "return":
		return Returned
	}
	return 0
}

// Coefficient is _b[name] or _se[name], where name may have an equation before a colon.
type Coefficient struct {
	IsError bool
	Name    string
}

// Call is a function with its arguments.
type Call struct {
	Function  string
	Arguments []Expr
}

// TimeSpan is tin(first, last), or without its ends twithin(first, last). Either end may be "".
type TimeSpan struct {
	First, Last string
	HasEnds     bool
}

// Subscript is x[i] or A[i,j].
type Subscript struct {
	Of      Expr
	Indexes []Expr
}

// Span is first..last in the subscript of a matrix. Last is nil for "first...".
type Span struct{ First, Last Expr }

// Unary is an operator with one operand: "-", "!", or the transposition "'".
type Unary struct {
	Operator string
	Operand  Expr
}

// Binary is an operator with two operands. The spellings ~= and != are both "!=".
type Binary struct {
	Operator    string
	Left, Right Expr
}

func (Number) node()      {}
func (String) node()      {}
func (Name) node()        {}
func (Indicator) node()   {}
func (Stored) node()      {}
func (Coefficient) node() {}
func (Call) node()        {}
func (TimeSpan) node()    {}
func (Subscript) node()   {}
func (Span) node()        {}
func (Unary) node()       {}
func (Binary) node()      {}
