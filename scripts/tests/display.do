set linesize 40
display "[" %~9s "mid" "|" %-6s "left" "|" %6.2f = _pi "|" %td 0 "]"
display as text "{txt}a {res:b} {bf}c{sf} {it:{ul:d}} {ul on}e{ul off} {cmd:f} {hi:g}{* hidden}"
display "{opt l:evel(#)} {opt force} {help regress} {helpb mi:the mi page} {manhelp mi MI}"
display `"{browse "http://example.org"} {browse "http://example.org":site} {stata "di 1":run}"'
display "{hline 5}{c +}{hline}" _newline "{ralign 5:{bf:ab}}{c |}{lalign 4:c}|{col 15}x{space 2}y{tab}z"
display "{center:title}" _newline "{right:edge}" _newline "{center 7:in}|{dup 3:ab{c -}}"
display "{c -(}bf{c )-} {c S|} {c 65}{char 0x42} {c e'}{c u:} " _char(123) "bf" _char(125)
display "{bf:ab}" _column(6) "column 6" "{col " 20 "}column 20"
display "{nosuch} {nosuch 1:{bf:x}} {hline x} { {bf:open"
display _asis "{bf:as typed}" in smcl "{bf: rendered}"
display "{pstd}A paragraph   is wrapped at the line size, {bind:but not in here}, and {bf:tags}, too.{break}A new line.{p_end}"
if 1 {
    display "joined {...}"
    display "line"
    display "{phang}Several commands may fill"
    display "one paragraph, whose later lines hang"
    display "{p_end}"
    display "{p 0 2 0 12}A blank line ends one."
    display
    display "{p}So does other output."
    scalar one = 1
    scalar list
}
quietly {
    display "{txt}hidden"
    display "{err}shown"
    display as error "{p 2 2}shown too"
    display as error "{p_end}"
}
capture display "{err}hidden"
capture display "{dup 60000:{dup 60000:x}}"
assert _rc == 920
capture display _request(answer)
assert _rc == 198
capture noisily error 2000
capture noisily confirm number abc
capture noisily local x : word two of a b
char _dta[source] a survey
char list
