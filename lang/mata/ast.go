// Package mata turns the text of Mata statements into syntax trees.
package mata

import "github.com/mish-stats/mish/lang/rc"

// SyntaxError is Mata's return code for text that does not compile.
const SyntaxError rc.Code = 3000

// Expr is a node of a parsed expression: one of the types of this file. So far every statement is
// an expression.
type Expr interface{ isExpr() }

type (
	// Number is a numeric literal or a missing value.
	Number float64
	// String is a string literal.
	String string
	// Name is a variable.
	Name string

	// Unary is "-", "!", the transposition "'", or "(" for an expression in parentheses.
	Unary struct {
		Operator string
		Operand  Expr
	}
	// Binary is an operator with two operands. The spellings && and || are "&" and "|".
	Binary struct {
		Operator    string
		Left, Right Expr
	}
	// Join is a run of parts set side by side with a comma, or else stacked with a backslash.
	Join struct {
		Stacked bool
		Parts   []Expr
	}
	// Conditional is Test ? Then : Else.
	Conditional struct{ Test, Then, Else Expr }
	// Call is a function with its arguments.
	Call struct {
		Function  string
		Arguments []Expr
	}
	// Subscript is x[i], x[i,j] or the range x[|k|]. An index that was left out is a missing value.
	Subscript struct {
		Of      Expr
		Indexes []Expr
		IsRange bool
	}
	// Assignment gives a value to a variable, or to the Part of it that a subscript selects.
	Assignment struct {
		Variable Name
		Part     *Subscript
		Value    Expr
	}
)

func (Number) isExpr()      {}
func (String) isExpr()      {}
func (Name) isExpr()        {}
func (Unary) isExpr()       {}
func (Binary) isExpr()      {}
func (Join) isExpr()        {}
func (Conditional) isExpr() {}
func (Call) isExpr()        {}
func (Subscript) isExpr()   {}
func (Assignment) isExpr()  {}
