* saveold. The formats are tested in store/dta.
set obs 2
generate byte arm = cond(_n == 1, 1, .a)
generate strL town = cond(_n == 1, "Zürich", "")
label define arms 1 "café" .a "refused"
label values arm arms
notes arm: drawn by lot
foreach options in "" version(11) version(12) version(14) {
	saveold old, replace `options'
	use town arm if arm != 2 using old
	assert town[1] == "Zürich" & arm[2] == .a & "`: label arms 1' `: label arms .a'" == "café refused"
	assert "`arm[note1]'" == "drawn by lot"
}
capture saveold old
assert _rc == 602
capture saveold old, replace version(10)
assert _rc == 198

replace town = 245 * "x"
capture saveold old, replace version(12)
assert _rc == 459 & c(changed)
use old, clear
assert town[1] == "Zürich"
