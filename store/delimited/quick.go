package delimited

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

const (
	// quickReach is how many bytes the quick path may look at.
	quickReach = 48
	// exactDigits is the most digits that always make an integer below maxExact.
	exactDigits = 15
	// floatSafe is the integer below which digits survive in a float wherever the point stands.
	floatSafe = 1 << 23
)

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

var floatPowersOfTen = [32]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22, 1e23, 1e24,
}

// leadingDigits returns how many of eight bytes, in little-endian order, are digits before the first
// that is not, and the integer that they spell. It has no branch for the processor to mispredict.
func leadingDigits(word uint64) (count int, value uint64) {
	word ^= 0x3030303030303030
	count = bits.TrailingZeros64((word|(word+0x7676767676767676))&0x8080808080808080) >> 3
	word <<= uint(64 - 8*count)
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return count, word * (10000<<32 + 1) >> 32
}

// quickNumber reads the usual number: a minus, digits, a decimal mark and digits, and then the end
// of the cell. It returns the length, or 0 to leave the cell to the general path, which would give
// the same value and tally.
//
// With up to 15 digits the integer and the power of ten are exact, so their quotient is correctly
// rounded (Clinger 1990).
func (t *tally) quickNumber(text *[quickReach]byte, decimal, delimiter byte) (x float64, length int) {
	sign := 0
	if text[0] == '-' {
		sign = 1
	}
	end, digits := sign, uint64(0)
	for ; end <= exactDigits && text[end]-'0' <= 9; end++ {
		digits = 10*digits + uint64(text[end]-'0')
	}
	whole, decimals := end-sign, 0
	if whole > 1 && (text[sign] == '0' || whole > exactDigits) {
		return 0, 0
	}
	if text[end] == decimal {
		end++
		for n := 8; n == 8 && decimals < 24; {
			var value uint64
			n, value = leadingDigits(binary.LittleEndian.Uint64(text[end:]))
			digits, decimals, end = digits*powersOfTen[n]+value, decimals+n, end+n
		}
		mayBeThousands := !t.hasShown && decimals == 3 && whole >= 1 && whole <= 3 && text[sign] != '0'
		if decimals == 0 || !t.hasShown && (!mayBeThousands || t.doubtful[t.notation].count == 0) {
			return 0, 0
		}
	}
	if after := text[end]; after != delimiter && !isLineEnd(after) || whole+decimals == 0 {
		return 0, 0
	}
	if whole+decimals <= exactDigits {
		x = float64(int64(digits)) / floatPowersOfTen[decimals&31]
		x = math.Float64frombits(math.Float64bits(x)|uint64(sign)<<63) + 0 // no negative zero
	} else if x, _ = strconv.ParseFloat(string(text[:end]), 64); decimal != '.' {
		return 0, 0
	}
	if (digits >= floatSafe || whole+decimals > exactDigits) && !t.needsDouble {
		for last := end - 1; decimals > 0 && text[last] == '0'; last-- {
			decimals--
		}
		t.needsDouble = floatLosesDigits(x, math.Pow10(-decimals))
	}
	t.addNumber(x)
	return x, end
}
