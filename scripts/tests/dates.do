* Dates and times. The counts are from Python's datetime, as differences from 1 January 1960.
assert td(21dec2026) == 24461 & mdy(12, 21, 2026) == 24461 & dmy(21, 12, 2026) == 24461 & d(1 Jan 1960) == 0
assert tc(21dec2026 14:05:09.25) == 2113481109250 & tc(1:00) == 3600000 & tc(2jan1960 0:00) == 86400000
assert mdyhms(12, 21, 2026, 14, 5, 9.25) == 2113481109250 & dhms(24461, 14, 5, 9.25) == 2113481109250 & hms(0, 0, 1.001) == 1001
assert tw(1961w2) == 53 & tm(1959m12) == -1 & tq(2026q4) == 267 & th(2026h2) == 133
assert yw(1961, 2) == 53 & ym(1959, 12) == -1 & yq(2026, 4) == 267 & yh(2026, 2) == 133
foreach typed in "td(30feb2026)" "td(1jan26)" "td(x)" "tm(2026m13)" "tq(2026)" "tc(25:00)" "td()" {
    capture display `typed'
    assert _rc == 198
}

* Masks
foreach case in "DMY 21 Dec 2026" "DMY 21december2026" "MDY 12/21/2026" "MDY Dec. 21, 2026" "YMD 20261221" "20YMD 261221" "20YMD 20261221" ///
    "DM20Y 21.12.26" "DM19Y 21.12.2026" "YMD# 2026-12-21T14:05:09Z" "YMD# 2026-12-21" "#MDhms#Y Mon Dec 21 14:05:09 CET 2026" "YMDhm 202612211405" {
    gettoken mask text : case
    assert date("`text'", "`mask'") == 24461
}
assert date("21/12/26", "DMY", 2026) == 24461 & date("21/12/26", "DMY", 2025) == td(21dec1926) & date("2026", "Y") == td(1jan2026)
foreach case in "DMY 21/12/26" "DMY 31/4/2026" "DMY 29/2/1900" "DMY 21/12" "DMY 21/12/2026 14:05" "dmy 21/12/2026" "DMYY 1 1 2026 2026" ///
    "MDY 1252026" "DMY 1 Ju 2026" "DMY 1/1/20260" "DMY" "MD20Y 3/2026" "DM20Y 2006 15" "MD20Yh 12/25/2006" {
    gettoken mask text : case
    assert date("`text'", "`mask'") == .
}
assert clock("2026-12-21T14:05:09.2509", "YMD#hms") == 2113481109250 & clock("20261221 140509.25", "YMD hms") == 2113481109250
assert clock("12:30 a.m.", "hm") == 1800000 & clock("12:30PM", "hm") == 45000000 & clock("1 pm 2 Jan 1960", "hDMY") == 133200000
assert missing(clock("24:00", "hm")) & missing(clock("13:00 am", "hm")) & missing(clock("1:00:60", "hms")) & missing(clock("1:00", "hms"))
assert monthly("2026m12", "YM") == 803 & monthly("Dec 26", "M20Y") == 803 & quarterly("Q4 2026", "QY") == 267
assert weekly("1961 2", "YW") == 53 & halfyearly("2026-2", "YH") == 133 & yearly("26", "Y", 2050) == 2026 & weekly("1961w53", "YW") == .

* Parts and units
local d = 24461
local t = 2113481109250
assert year(`d') == 2026 & month(`d') == 12 & day(`d') == 21 & dow(`d') == 1 & doy(`d') == 355 & week(`d') == 51 & quarter(`d') == 4 & halfyear(`d') == 2
assert hh(`t') == 14 & mm(`t') == 5 & ss(`t') == 9.25 & dofc(`t') == `d' & cofd(`d') == 2113430400000 & dofc(-1) == -1 & hh(-1) == 23
assert mofd(`d') == 803 & dofm(803) == 24441 & qofd(`d') == 267 & dofq(267) == 24380 & hofd(`d') == 133 & dofh(133) == 24288
assert wofd(365) == 51 & dofw(52) == 366 & yofd(-1) == 1959 & dofy(1961) == 366
assert datepart(`d', "m") == 12 & clockpart(`t', "min") == 5 & clockpart(`t', "ms") == 250 & datepart(`d', "hour") == .
assert hours(5400000) == 1.5 & minutes(90000) == 1.5 & seconds(1500) == 1.5 & msofhours(1) + msofminutes(1) + msofseconds(1) == 3661000
assert mdy(2, 29, 2026) == . & mdy(13, 1, 2026) == . & mdy(1.5, 1, 2026) == . & mdy(1, 1, 26) == . & year(.a) == . & year(1e300) == . & hms(24, 0, 0) == .
assert abs(today() - date(c(current_date), "DMY")) <= 1 & abs(dofc(now()) - today()) <= 1

* There were 27 leap seconds by 2017 (IERS Bulletin C), the last at the end of 2016.
assert Cofc(`t') == `t' + 27000 & cofC(`t' + 27000) == `t' & Cofd(0) == 0
local leap = tC(31dec2016 23:59:60)
assert `leap' == tc(1jan2017 0:00) + 26000 & isleapsecond(`leap') & !isleapsecond(`leap' + 1000) & ssC(`leap') == 60 & dofC(`leap') == td(31dec2016)
assert Cmdyhms(12, 31, 2016, 23, 59, 60) == `leap' & Cmdyhms(12, 31, 2017, 23, 59, 60) == . & mdyhms(12, 31, 2016, 23, 59, 60) == .

* Durations
local born = td(29feb1996)
assert age(`born', td(28feb2026)) == 29 & age(`born', td(1mar2026)) == 30 & age(`born', td(28feb2026), "28feb") == 30 & age(`born', `born' - 1) == .
assert age_frac(td(28aug1967), td(27aug2019)) == 51 + 364/365 & age(`born', .) == . & age(`born', `d', "x") == .
assert birthday(`born', 2026) == td(1mar2026) & nextbirthday(`born', td(1mar2027)) == td(29feb2028) & previousbirthday(`born', td(1mar2027)) == td(1mar2026)
assert datediff(td(31jul2026), td(30sep2026), "month") == 1 & datediff(td(31jul2026), td(1oct2026), "m") == 2 & datediff(`d', `born', "year") == -30
assert datediff(0, `d', "day") == `d' & datediff_frac(td(1apr2026), td(16apr2026), "month") == .5 & datediff(., 1, "d") == . & datediff(0, 1, "week") == .
assert clockdiff(0, 5400000, "hour") == 1 & clockdiff(5400000, 0, "h") == -1 & clockdiff_frac(0, 5400000, "h") == 1.5
assert daysinmonth(`born') == 29 & firstdayofmonth(`d') == 24441 & lastdayofmonth(`d') == 24471
assert isleapyear(2000) & !isleapyear(1900) & nextleapyear(1896) == 1904 & previousleapyear(2026) == 2024 & nextleapyear(9999) == .
assert daysuntildow(`d', 0) == 6 & dayssincedow(`d', 0) == 1 & nextdow(`d', 1) == `d' + 7 & previousdow(`d', 5) == `d' - 3 & nextdow(`d', 7) == .
assert firstdowofmonth(12, 2026, 1) == td(7dec2026) & lastdowofmonth(12, 2026, 4) == td(31dec2026)

* What a format writes, a mask reads back
set seed 1
set obs 5000
generate long day = runiformint(td(1jan0100), td(31dec9999))
generate double time = cofd(day) + runiformint(0, 86399999)
assert date(string(day, "%td"), "DMY") == day & date(string(day, "%tdCCYYNNDD"), "YMD") == day & mdy(month(day), day(day), year(day)) == day
assert clock(string(time, "%tcMonth_dd,_CCYY_hh:MM:SS.sss_a.m."), "MDYhms") == time & dhms(dofc(time), hh(time), mm(time), ss(time)) == time
assert Clock(string(Cofc(time), "%tCDDmonCCYY_HH:MM:SS.sss"), "DMYhms") == Cofc(time) & cofC(Cofc(time)) == time
assert weekly(string(wofd(day), "%tw"), "YW") == wofd(day) & monthly(string(mofd(day), "%tm"), "YM") == mofd(day)
assert quarterly(string(qofd(day), "%tq"), "YQ") == qofd(day) & halfyearly(string(hofd(day), "%th"), "YH") == hofd(day)

clear
set obs 12
generate month = ym(2026, _n)
capture count if tin(2026m3, 2026m5)
assert _rc == 111
tsset month, monthly
assert tin(2026m3, 2026m5) == inrange(_n, 3, 5) & twithin(2026m3, 2026m5) == (_n == 4) & tin(, 2026m2) == (_n <= 2)
