// Command generate writes the kernels for amd64 with AVX2 and FMA. It is a module of its own, so that mish
// does not depend on avo. Each kernel has a twin in portable.go, whose order of operations it must keep.
package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("!purego")
	dots("dots3x4AVX", 3)
	dots("dots1x4AVX", 1)
	addScaled4()
	multiply()
	exp()
	log1p()
	Generate()
}

func function(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func pointer(name string) Register { return Load(Param(name), GP64()) }

func pointers(name string, count int) []Register {
	array, each := pointer(name), make([]Register, count)
	for i := range each {
		each[i] = GP64()
		MOVQ(Mem{Base: array, Disp: 8 * i}, each[i])
	}
	return each
}

// loop runs a body on four rows at a time; n is a positive multiple of 4.
func loop(body func(at func(column Register) Mem)) {
	n, row := Load(Param("n"), GP64()), GP64()
	XORQ(row, row)
	Label("rows")
	body(func(column Register) Mem { return Mem{Base: column, Index: row, Scale: 8} })
	ADDQ(Imm(4), row)
	CMPQ(row, n)
	JLT(LabelRef("rows"))
}

func finish() {
	VZEROUPPER()
	RET()
}

func load(from Mem) VecVirtual {
	v := YMM()
	VMOVUPD(from, v)
	return v
}

// three returns op(a, b) in a new register.
func three(op func(...Op), a VecVirtual, b Op) VecVirtual {
	result := YMM()
	op(b, a, result)
	return result
}

var constants = map[uint64]Mem{}

func bits(pattern uint64) Mem {
	if _, found := constants[pattern]; !found {
		constants[pattern] = GLOBL(fmt.Sprintf("constant%d", len(constants)), RODATA|NOPTR)
		for lane := range 4 {
			DATA(8*lane, U64(pattern))
		}
	}
	return constants[pattern]
}

func constant(x float64) Mem { return bits(math.Float64bits(x)) }

func dots(name string, left int) {
	function(name, fmt.Sprintf("func(sums *[%d]float64, a *[%d]*float64, b *[4]*float64, n int)", 4*left, left))
	a, b, sums := pointers("a", left), pointers("b", 4), make([]VecVirtual, 4*left)
	for i := range sums {
		sums[i] = YMM()
		VXORPD(sums[i], sums[i], sums[i])
	}
	loop(func(at func(Register) Mem) {
		var x []VecVirtual
		for _, column := range a {
			x = append(x, load(at(column)))
		}
		for j, column := range b {
			y := load(at(column))
			for i := range x {
				VFMADD231PD(y, x[i], sums[4*i+j])
			}
		}
	})
	result := pointer("sums")
	for i := range left {
		s, low, high := sums[4*i:], YMM(), YMM()
		VHADDPD(s[1], s[0], s[0])
		VHADDPD(s[3], s[2], s[2])
		VPERM2F128(Imm(0x20), s[2], s[0], low)
		VPERM2F128(Imm(0x31), s[2], s[0], high)
		VMOVUPD(three(VADDPD, low, high), Mem{Base: result, Disp: 32 * i})
	}
	finish()
}

func addScaled4() {
	function("addScaled4AVX", "func(dst *float64, x *[4]*float64, scales *[4]float64, n int)")
	dst, x, array, scales := pointer("dst"), pointers("x", 4), pointer("scales"), make([]VecVirtual, 4)
	for j := range scales {
		scales[j] = YMM()
		VBROADCASTSD(Mem{Base: array, Disp: 8 * j}, scales[j])
	}
	loop(func(at func(Register) Mem) {
		sum := load(at(dst))
		for j, column := range x {
			VFMADD231PD(at(column), scales[j], sum)
		}
		VMOVUPD(sum, at(dst))
	})
	finish()
}

func multiply() {
	function("multiplyAVX", "func(dst, a, b *float64, n int)")
	dst, a, b := pointer("dst"), pointer("a"), pointer("b")
	loop(func(at func(Register) Mem) { VMOVUPD(three(VMULPD, load(at(a)), at(b)), at(dst)) })
	finish()
}

// horner evaluates a polynomial whose coefficients run from the highest power down.
func horner(x VecVirtual, coefficient func(power int) float64, degree int) VecVirtual {
	sum := load(constant(coefficient(degree)))
	for power := degree - 1; power >= 0; power-- {
		VFMADD213PD(constant(coefficient(power)), x, sum)
	}
	return sum
}

const (
	rounder = 0x1.8p52
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

func exp() {
	function("expAVX", "func(dst, x *float64, n int)")
	dst, source := pointer("dst"), pointer("x")
	loop(func(at func(Register) Mem) {
		// With x as the second operand, a NaN passes through.
		x := three(VMINPD, load(constant(710)), three(VMAXPD, load(constant(-746)), at(source)))
		k := load(constant(rounder))
		VFMADD231PD(constant(math.Log2E), x, k)
		VSUBPD(constant(rounder), k, k)
		VFMADD231PD(constant(-ln2High), k, x)
		VFMADD231PD(constant(-ln2Low), k, x)
		sum := horner(x, func(power int) float64 { return 1 / math.Gamma(float64(power+1)) }, 13)
		first := load(constant(rounder + 1023))
		VFMADD231PD(constant(.5), k, first)
		second := three(VADDPD, three(VSUBPD, k, three(VSUBPD, first, constant(rounder+1023))), constant(rounder+1023))
		VMULPD(three(VPSLLQ, first, Imm(52)), sum, sum)
		VMOVUPD(three(VMULPD, sum, three(VPSLLQ, second, Imm(52))), at(dst))
	})
	finish()
}

func log1p() {
	function("log1pAVX", "func(dst, x *float64, n int)")
	dst, source := pointer("dst"), pointer("x")
	loop(func(at func(Register) Mem) {
		x := load(at(source))
		u := three(VADDPD, x, constant(1))
		rest := three(VDIVPD, three(VSUBPD, x, three(VSUBPD, u, constant(1))), u)
		exponent := three(VPSRLQ, three(VPSUBQ, u, constant(math.Sqrt2/2)), Imm(52))
		m := three(VPSUBQ, u, three(VPSLLQ, exponent, Imm(52)))
		k := YMM()
		VPOR(constant(0x1p52), exponent, k)
		VSUBPD(constant(0x1p52), k, k)
		s := three(VDIVPD, three(VSUBPD, m, constant(1)), three(VADDPD, m, constant(1)))
		VFMADD231PD(constant(ln2Low), k, rest)
		VFMADD231PD(horner(three(VMULPD, s, s), func(power int) float64 { return 2 / float64(2*power+1) }, 10), s, rest)
		VFMADD231PD(constant(ln2High), k, rest)
		VMOVUPD(rest, at(dst))
	})
	finish()
}
