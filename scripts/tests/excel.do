* import excel and export excel. The cells themselves are tested in store/excel.
set obs 3
generate byte id = _n
generate double third = _n / 3 if _n != 2
generate byte arm = _n
generate int day = td(28feb2024) + _n
generate note = cond(_n == 1, "=1+1", char(36) + "x")
format day %td
label define arms 1 "placebo" 2 "drug" 3 "both"
label values arm arms
label variable id "Patient no."
global x expanded
save trial

export excel trial, firstrow(variables)
export excel id arm day third using trial if id > 1, sheet("the rest") cell(B3) firstrow(varlabels) nolabel ///
	missing("none") datestring("%tdCCYY-NN-DD")
import excel trial, describe
assert r(N_worksheet) == 2 & r(worksheet_2) == "the rest" & r(range_1) == "A1:E4" & r(range_2) == "B3:E5"

import excel trial, firstrow
assert r(N) == 3 & r(k) == 5 & c(changed)
assert id == _n & third == cond(_n == 2, ., _n / 3) & day == td(28feb2024) + _n & "`: format day'" == "%td"
assert arm[2] == "drug" & note[1] == "=1+1" & strlen(note[2]) == 2
import excel trial, sheet(The Rest) firstrow case(lower) clear
assert patientno == _n + 1 & arm == _n + 1 & day[1] == "2024-03-01" & third[1] == "none"
import excel a b d=D using trial, cellrange(A2:D3) clear
assert _N == 2 & c(k) == 3 & a == _n & b[1] == 1 / 3 & d[1] == td(29feb2024)
import excel trial, cellrange(B2:B2) allstring("%4.2f") clear
assert B == "0.33"

use trial, clear
export excel arm using trial in 3, sheet(Sheet1, modify) cell(A2) nolabel
export excel id using trial, sheet(the rest) sheetreplace
import excel trial, firstrow clear
assert id[1] == 3 & id[2] == 2 & c(k) == 5
import excel trial, sheet(the rest) clear
assert A == _n & c(k) == 1

* Refusals leave the data and the workbook alone.
program refused
	gettoken code 0 : 0
	capture `0'
	assert _rc == `code'
end
refused 4 import excel trial
refused 601 import excel absent, clear
refused 601 import excel trial, sheet(absent) clear
refused 603 import excel trial.dta, clear
refused 198 import excel trial, cellrange(B2:A1) clear
refused 198 import excel a=1 using trial, clear
refused 198 import excel trial, describe firstrow
refused 602 export excel trial
refused 602 export excel trial, sheet(Sheet1)
refused 198 export excel trial, sheet(Sheet1, modify) replace
refused 198 export excel trial.xls
refused 198 export excel other, cell(B)
assert A == _n
import excel trial, describe
assert r(N_worksheet) == 2
