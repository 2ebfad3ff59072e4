package repl

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
)

// preparation makes the data of a sequence, and files for it to combine them with.
func preparation(seed int) string {
	rows := 60
	if seed%16 == 15 { // enough that a loop over rows looks at the context
		rows = expr.RowsPerCheck + 100
	}
	return fmt.Sprintf(`set seed %d
set obs %d
generate long id = _n
generate x = rnormal()
generate byte g = runiformint(0, 1)
generate y = x + rnormal() if runiform() > .2
replace y = .a in 7
generate byte b = x + 2*rnormal() > 0 if runiform() > .2
generate int c = rpoisson(2) if runiform() > .2
generate s = string(runiformint(1, 4))
generate byte zero = 0
generate w1 = rnormal()
generate w2 = rnormal()
label define yes 0 "no" 1 "yes"
label values g b yes
note y: an outcome
save plain
export delimited using one in 1/9
mi set %s
mi register imputed y b c
mi impute regress y x, add(2)
save other
mi estimate, saving(fits): regress y x
use plain, clear
mkdir folder.dta
sort x`, seed, rows, styles[seed%len(styles)])
}

// In a template, <a|b> is a choice, and fill explains the words in braces.
var (
	ordinaryCommands = []string{
		"generate <|byte|double> {new} = {var} * <2|runiform()>", "replace {var} = {var} + <1|.5|x[_n-1]> <|if g|in 2/9>", "replace {imputed} = <.|.b|1> in 3",
		"replace s = s + <\"x\"|1>", "drop {var}", "<drop|keep> if <mod(id, 9) == 4|{var} != 1>", "drop in <2|1/3|99999>", "sort {var} <|id>", "gsort -{var}, <|generate({new})>",
		"bysort g: <generate {new}|replace {var}> = sum({var})", "bysort g: regress {var} x", "<|bysort g:> egen {new} = <mean|rank|group|std>({var})", "rename {var} <{new}|{var}>",
		"rename ({var} {var}) ({new} {var})", "recode {var} {var} (0 = 2) (missing = 9), <|generate({new} {var})|generate({new} {new})>", "recast <byte|double> {var} {var}, <|force>", "compress",
		"order {var}, last", "clonevar {new} = {var}", "encode s, generate({new})", "decode g, generate({new})", "destring s {var}, replace", "tostring {var} {var}, <replace|generate({new} {new})>",
		"split s, parse(2) generate({new})", "mvdecode {var} {var}, mv(1)", "mvencode {var} {var}, mv(<1|99>)", "xtile {new} = {var}, nquantiles(3)", "duplicates tag g, generate({new})",
		"format {var} {var} %8.2f", "label variable {var} \"{new}\"", "label define yes 2 \"{new}\" <1|3|.5> \"so\", <add|modify>", "label values {var} {var} yes", "label drop yes <|absent>",
		"numlabel, add", "label language {new}, new", "label data \"{new}\"", "char {var}[kind] {new}", "char rename {var} {var}", "note: {new}", "drawnorm {new} <{new}|{var}>", "set obs `=_N + 2'",
		"fvset base <1|last> {var} {var}", "markout {var} {var}", "mata: st_store(1, \"{var}\", 3); <1|absent>", "xi: regress {var} i.g <|absent>",
		"<regress|logit|poisson> {var} x <|i.g|if 0>", "predict {new}, <|stdp|absent>", "tabulate g {var}, <|chi2>", "tabulate g, generate(<{new}|w>)", "misstable summarize, generate({new})",
	}
	plainDataCommands = []string{
		"merge <1:1 id|m:m id|m:1 g> using plain, <nogenerate|assert(using)|update replace generate({new})>", "append using plain <|absent>", "expand 2 <if g|in 1>", "collapse {var} x y b c, by(id g)",
		"contract id g x y b c", "reshape long w, i(<id|g>) j(j)", "reshape wide x y b c s w1 w2, i(id) j(g)", "sample 90", "bsample", "duplicates drop {var}, force", "<tsset id|xtset g id|tsset g>", "svyset <id|g, strata(absent)>",
		"statsby _b, by(g) clear: regress {var} x", "mi import wide, imputed(y = w1 w2) <|drop> clear", "mi import flong, m(<g|zero>) id(id) imputed(y) clear",
	}
	miCommands = []string{
		"mi register <imputed|passive|regular> {var} <|{var}>", "mi unregister {var}", "mi update", "mi query", "mi describe, detail", "mi varying", "mi misstable <summarize|patterns>", "mi suggest", "mi howmany",
		"mi set M <+= 1|-= 1|= 3|= 1001>", "mi set m -= (<1|2 9>)", "mi convert {style}, clear", "mi convert {style}, <|clear>", "mi copy {file}, <|replace>", "mi erase <{file}|{name}>",
		"mi impute <regress|pmm|delta> {imputed} x <|{var}>, <add(2)|replace|add(1) replace> <|force|by(g)|bootstrap|knn(3)|delta(1)>", "mi impute logit b x, add(2) <|augment>", "mi impute <poisson|nbreg> c x, replace",
		"mi impute chained (regress) y (logit, augment) b (pmm, knn(2)) c = x, <add(2)|replace> burnin(2) <|savetrace({file}, replace)|savetrace({file})>",
		"mi impute mvn y c = x, add(2) burnin(3) burnbetween(2)", "mi impute mvn y c = x, mcmconly burnin(3) saveptrace({file}, replace) savewlf({file}, replace)",
		"mi impute monotone (regress) {imputed} <|c> = x, add(1)", "mi impute intreg {new} x, ll(y) ul(y) add(1)",
		"mi passive: <generate {new} = {imputed}^2|egen {new} = rowmean({imputed} x)>", "mi passive: replace {var} = {imputed} + 1", "mi passive: by g: generate {new} = {imputed}[1]",
		"mi xeq: generate {new} = {var}; <count|assert {imputed} != .|assert {imputed} == . in 1>", "mi xeq <|0|1 2>: <replace {var} = {var} + 1|drop if id == 5|sort {var}|drop {var}>",
		"mi reset {imputed} <|= 1> <|if g>", "mi rename {var} <{new}|{var}>", "mi expand 2 in 1", "mi append using other <|absent>", "mi merge 1:1 id using other, <|assert(using)|keep(match)>",
		"mi add id using other, <|assert(match)>", "mi replace0 using plain, id(id)", "mi reshape long w, i(id) j(j)", "mi reshape wide w, i(id) j(j)", "mi <svyset id|tsset id|fvset base 1 g>",
		"mi estimate, <|dots|errorok>: <regress|mean|logit> {imputed} {var}", "mi estimate, saving(fits, replace) <|esample({new})>: regress {imputed} x", "mi estimate, <saving(fits, replace)|esample({new})> <|nocoef|mcerror|noisily>: regress y x", "mi estimate using fits", "mi test x",
		"mi predict {new} using fits", "mi predictnl {new} = exp(predict(xb)) using fits, se(<{new}|{var}>)", "mi plot patterns", "<mi extract 1, clear|mi unset|mi export ice, clear|mi select 1>",
	}
	fileCommands = []string{
		"<save|saveold> {file}, <|replace>", "use {file}, <|clear>", "export delimited using {file}, <|replace>", "export excel id x using {file} in 1/9, <|replace|sheet({new})>", "import delimited {file}, clear",
		"estimates save {file}, replace", "etable, export({file}.<tex|xlsx>, replace)", "label save using {file}, replace", "copy plain.dta {file}.dta, <|replace>", "histogram x", "graph export {file}.svg, replace",
		"bootstrap, reps(3) saving({file}, replace): regress x g", "statsby, by(g) saving({file}, replace): summarize {var}", "postfile p a using {file}, replace every(2)", "post p ({var})", "postclose p",
	}

	choices      = regexp.MustCompile(`<[^<>]*\|[^<>]*>`)
	placeholders = regexp.MustCompile(`\{\w+\}`)
)

func (q *sequence) pick(choices ...string) string { return choices[q.random.IntN(len(choices))] }

// nextCommand leans towards mi data with imputations.
func (q *sequence) nextCommand() (template, command string) {
	data := q.session.Data
	isSet, n := data.Chars.Get("_mi_style") != "", q.random.IntN(100)
	switch {
	case n < 40 && slices.ContainsFunc([]string{"id", "x", "g", "y"}, func(name string) bool { return !data.Has(name) }), n < 2:
		template = "use <plain|other>, clear"
	case n < 30 && !isSet:
		template = "mi set {style}"
	case n < 70 && isSet && data.Chars.Get("_mi_ivars") == "":
		template = "mi register imputed y b c"
	case n < 50 && data.Chars.Get("_mi_M") == "0":
		template = "mi impute regress y x, add(3)"
	case n < 60 && isSet:
		template = q.pick(miCommands...)
	case n < 60:
		template = q.pick(plainDataCommands...)
	case n < 85:
		template = q.pick(ordinaryCommands...)
	default:
		template = q.pick(fileCommands...)
	}
	command = choices.ReplaceAllStringFunc(template, func(list string) string { return q.pick(strings.Split(list[1:len(list)-1], "|")...) })
	return template, placeholders.ReplaceAllStringFunc(command, q.fill)
}

func (q *sequence) fill(placeholder string) string {
	data := q.session.Data
	switch q.names++; placeholder {
	case "{var}":
		return q.pick(append(slices.DeleteFunc(data.Names(), func(name string) bool { return name[0] == '_' }), "absent")...)
	case "{imputed}":
		return q.pick(append(strings.Fields(data.Chars.Get("_mi_ivars")), "y")...)
	case "{file}":
		return q.pick("one", "one", "one", "two", "two", "folder", "absent/one")
	case "{name}":
		return data.Chars.Get("_mi_name")
	case "{style}":
		return q.pick("wide", "mlong", "flong", fmt.Sprint("flongsep sep", q.names))
	}
	return fmt.Sprint("v", q.names)
}
