package session

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// lackingGroup is commands of Stata, and what comes nearest in mish. It is asked only about a name that the table
// lacks. Commas part the names, whose last word has its shortest abbreviation in capitals; the words before it
// are in full.
type lackingGroup struct{ official, contributed, nearest string }

var lackingCommands = []lackingGroup{
	// Models.
	{
		"stset,streset,st,stdescribe,stdes,stsum,stvary,stsplit,stjoin,stfill,stgen,stbase,sts,stci,stir,strate,stptime,stmh,stmc,ltable," +
			"stcox,streg,stcrreg,stintreg,stintcox,stcurve,stphplot,stcoxkm,sttocc,sttoct,ctset,cttost,snapspan,estat PHTest,estat CONcordance," +
			"mi stset,mi streset,mi st,mi stsplit,mi stjoin",
		"stpm2,stpm3,stcompet,strs,stpp",
		"It has no survival analysis. The nearest is a model of rates: poisson EVENT X, exposure(TIME) irr",
	},
	{
		"mixed,xtmixed,xtreg,xtregar,xtgls,xtpcse,xtgee,xthtaylor,xtabond,xtivreg,xtrc,meglm,menl,loneway,icc,estat icc,estat RECOVariance,estat WCORrelation,xttest0",
		"gllamm,xtabond2,runmlwin",
		"It has no random effects or GEE. The nearest is regress or glm with vce(cluster ID).",
	},
	{
		"melogit,meqrlogit,xtmelogit,xtlogit,xtprobit,meprobit,xtcloglog,mecloglog,meologit,meoprobit,xtologit,xtoprobit,xtmlogit",
		"", "It has no random effects. The nearest is logit, probit, ologit or mlogit with vce(cluster ID).",
	},
	{
		"mepoisson,meqrpoisson,xtmepoisson,menbreg,xtpoisson,xtnbreg,mestreg,xtstreg",
		"ppmlhdfe", "It has no random effects. The nearest is poisson or nbreg with vce(cluster ID).",
	},
	{"areg,didregress,xtdidregress", "reghdfe", "The nearest is regress with i.GROUP among the predictors."},
	{"ANova,ONEway,manova,MVReg,sureg,reg3,hotelling", "", "The nearest is regress Y i.GROUP, and then testparm i.GROUP."},
	{"cnsreg", "", "Use regress with the option constraints()."},
	{"qreg,iqreg,sqreg,bsqreg,rreg,vwls,eivreg,hetregress,boxcox,nl,nlsur,gmm,npregress,frontier", "", "The nearest are regress with vce(robust), and glm."},
	{"TOBit,cnreg,xttobit,xtintreg,metobit,meintreg,churdle,heckman", "", "The nearest are intreg, for censored outcomes, and truncreg."},
	{"OPROBit,slogit,hetoprobit,zioprobit,ziologit", "gologit2,omodel,brant,oparallel", "The nearest are ologit and mlogit."},
	{"mprobit,nlogit,asclogit,cmclogit,cmset,rologit", "mixlogit", "The nearest is mlogit."},
	{"cloglog,binreg,blogit,bprobit,glogit,fracreg,betareg", "", "The nearest is glm with family(binomial) and a link()."},
	{"CLOGit,exlogistic,scobit,hetprobit,biprobit,heckprobit,dprobit", "firthlogit,relogit", "The nearest are logit and probit."},
	{"zip,zinb,tpoisson,tnbreg,ztp,ztnb,gnbreg,cpoisson,expoisson,poisgof", "countfit", "The nearest are poisson and nbreg, and estat gof after poisson."},
	{
		"ivregress,ivreg,ivprobit,ivtobit,ivpoisson,teffects,stteffects,tebalance,etregress,eteffects,mediate,sem,gsem",
		"ivreg2,psmatch2,pstest,cem,paramed,medeff,khb,rdrobust,csdid",
		"It fits one equation at a time. The nearest is regress or logit, with predict and pweights, under bootstrap.",
	},
	{"fp,mfp,fracpoly,mkspline,makespline,orthpoly", "rcsgen", "Make the terms with generate, or type c.X##c.X in the model."},
	{"lasso,elasticnet,sqrtlasso,bmaregress", "", "The nearest is stepwise."},
	{"ml,mlexp,bayes,bayesmh,fmm", "", "The nearest is glm. Its other models are regress, logit, probit, ologit, mlogit, poisson, nbreg, intreg and truncreg."},
	{
		"arima,arch,var,vec,prais,newey,dfuller,pperron,corrgram,ac,pac,wntestq,tssmooth,tsfilter,estat DWAtson,estat BGOdfrey",
		"", "The nearest is regress with lags such as L.x, after tsset.",
	},
	{"FACtor,pca,ROTate,screeplot,alpha,canon,cluster,discrim,mds,ca,mca,irt", "polychoric", "The nearest is correlate, and then matrix symeigen."},
	{"meta", "metan,metareg,metafunnel,metabias,mvmeta", "It has no meta-analysis. mean with inverse-variance aweights gives the fixed-effect estimate, but not its standard error."},
	{"power,sampsi,ciwidth,stpower,permute", "", "The nearest is simulate, with a program of your own."},

	// After a model.
	{"margins,mfx,adjust,predictnl", "mimrgns,mchange,prvalue", "The nearest are predict and then mean, for predictions, and lincom or nlcom, for standard errors."},
	{"marginsplot", "coefplot", "The nearest is predict, and then twoway."},
	{"contrast,pwcompare,pwmean", "lincomest,xlincom", "The nearest are testparm, test and lincom."},
	{"testnl", "", "The nearest is nlcom."},
	{"hausman,suest", "", "The nearest are lrtest and test."},
	{"lfit", "fitstat", "The nearest are estat gof and estat ic."},
	{
		"lroc,lsens,lstat,estat CLASsification,roctab,roccomp,rocreg,rocfit,brier",
		"diagt,somersd", "The nearest is predict, and then tabulate against the outcome; estat gof tests the fit.",
	},
	{"vif,estat vif", "collin", "Regress a predictor on the others; its inflation factor is 1/(1 - e(r2))."},
	{
		"hettest,ovtest,imtest,linktest,estat HETTest,estat OVTest,estat IMTest,dfbeta,rvfplot,rvpplot,avplot,avplots,cprplot,acprplot,lvr2plot",
		"", "The nearest is predict with the option residuals, and then scatter or regress.",
	},
	{"estat SUmmarize", "", "Type summarize VARLIST if e(sample)."},
	{"estat EFFects,estat size,estat sd,estat cv", "", "The nearest are svydescribe, and mean with and without svy."},
	{"estimates for,estimates NOTEs,estimates SELected", "", "The nearest are estimates restore, estimates title and estimates table."},

	// Tests and tables.
	{"cc,cci,cs,csi,mcc,mcci,mhodds,tabodds,symmetry", "", "The nearest are tabulate with chi2 or exact, logistic for odds ratios, and glm with family(binomial) link(log) for risk ratios."},
	{"ir,iri,dstdize,istdize", "", "The nearest is poisson with exposure() and irr."},
	{"ranksum,signrank,signtest,kwallis,median,ksmirnov,nptrend", "", "It has no rank tests. The nearest are ttest, and egen rank() with regress."},
	{"spearman,ktau,pcorr,tetrachoric,kap,kappa", "", "The nearest are correlate and pwcorr; for Spearman's coefficient, apply them to egen rank()."},
	{"prtest,prtesti,bitest,bitesti", "", "The nearest are proportion, and tabulate with chi2 or exact."},
	{"ztest,ztesti,sdtest,sdtesti,robvar,esize", "", "The nearest is ttest."},
	{"ci,cii,ameans", "", "The nearest are mean and proportion."},
	{"centile,lv", "univar", "The nearest are summarize with detail, tabstat and _pctile."},
	{"sktest,swilk,sfrancia,ladder,gladder,qnorm,pnorm,qqplot,quantile,stem,dotplot,spikeplot", "", "The nearest are histogram, and summarize with detail."},
	{"graph box,graph hbox,graph bar,graph hbar,graph dot,graph pie,graph matrix", "", "The nearest are histogram with by(), and twoway bar or scatter."},
	{"lowess,lpoly", "binscatter", "The nearest are scatter and twoway."},
	{"table,dtable,tabdisp", "table1,table1_mc,tabout,baselinetable,estpost,sumdocx", "The nearest are tabstat and tabulate; collapse and export write such figures to a file."},
	{"xtsum,xttab,xtdescribe,xtdes,xttrans,xtline,tsreport", "", "The nearest are xtset, and tabstat with by()."},
	{"collect,putdocx,putpdf,dyndoc", "esttab,estout,outreg,outreg2,asdoc,estadd,regsave,parmest,parmby,xml_tab", "The nearest are etable, which also exports, and estimates table."},
	{"", "eststo", "Type estimates store NAME after the model."},
	{"putexcel", "", "The nearest are export excel and etable."},
	{"", "fre,groups,tabm", "The nearest are tabulate and tab1."},
	{"", "distinct,unique", "The nearest are codebook, levelsof and duplicates report."},
	{"INSpect,labelbook", "", "The nearest are codebook and label list."},

	// Missing data.
	{"impute", "ice,uvis,mi ice,smcfcs,hotdeck,twofold", "Use mi impute chained."},
	{"", "mim,micombine,miest", "Use mi estimate; mi import ice reads data that ice has imputed."},
	{"", "mdesc,missings,nmissing,mvpatterns,misschk,mcartest", "The nearest are misstable summarize and misstable patterns."},
	{"", "midiagplots", "Use mi plot compare."},
	{"", "how_many_imputations", "Use mi howmany."},
	{"mi import nhanes1,mi export nhanes1", "", "The nearest are mi import flongsep and mi convert flongsep."},

	// Data.
	{
		"INFile,infix,import sas,import sasxport,import sasxport5,import sasxport8,import spss,import dbase,import parquet,import fred,odbc,jdbc,xmluse,fdause",
		"usespss,usesas", "Convert the file to .dta, .csv or .xlsx, which use, import delimited and import excel read.",
	},
	{"OUtfile,export sasxport5,export sasxport8,export spss,export dbase,xmlsave,fdasave", "", "The nearest are save, export delimited and export excel."},
	{"frame,frames,cwf,pwf,frlink,frget,fralias,snapshot", "", "It has one dataset in memory. The nearest are preserve, tempfile and merge."},
	{"joinby,cross", "mmerge,rangejoin,reclink", "The nearest is merge, after expand."},
	{"fillin,tsfill,tsappend,expandcl", "", "The nearest are expand, and contract with the option zero."},
	{"stack,xpose,separate", "sxpose", "The nearest is reshape."},
	{"aorder,move", "", "Use order."},
	{"renpfix", "renvars", "Use rename, as in: rename old* new*"},
	{"compare,cf,datasignature,assertnested", "cfout", "The nearest are assert and count, after merge."},
	{"insobs,range", "", "Use set obs and generate."},
	{"ipolate,cumul,splitsample", "carryforward,winsor,winsor2,center,rangestat,tsspell", "The nearest are egen, and replace under by with subscripts such as x[_n-1]."},
	{"corr2data", "", "The nearest is drawnorm."},
	{"", "gegen,gcollapse,fcollapse,greshape,glevelsof,gisid,hashsort,fmerge", "Use egen, collapse, reshape, levelsof, isid, sort and merge."},
	{"", "labmask,labvalch,elabel,sencode", "The nearest are label define and encode."},
	{"icd9,icd10,icd10cm", "", "The nearest are inrange(), substr() and regexm() in generate."},

	// Programs and the system.
	{"ssc,net,ado,adoupdate,update", "github", "It installs nothing. Put an ado-file beside the do-file or on the adopath."},
	{"hsearch", "", "Use search."},
	{"sysdir,personal", "", "The nearest is adopath."},
	{"translate,cmdlog,view", "log2html", "The nearest are log using with the option text, and type."},
	{"file,filefilter", "", "The nearest are log, postfile and export delimited."},
	{"Query,CRETurn,about,memory", "", "The nearest is display c(NAME)."},
	{"for,class,python,java,javacall,plugin", "", "The nearest are foreach, program, and mata: with one statement."},
	{"putmata,getmata", "", "The nearest are mkmat and svmat, and st_data() and st_store() after mata:."},
	{"unicode", "", "use and import delimited decode text as they read it."},
	{"doedit,db,varmanage", "", "It has no windows. Edit a do-file elsewhere, and run it with do."},
	{"set maxiter,set iterlog", "", "Give the model the option iterate() or nolog."},
	{"set rngstream,set sortrngstate,set sortmethod", "", "It has one random stream, and sorts stably. The nearest is set seed."},
	{"set traceexpand,set tracesep,set traceindent,set tracenumber,set tracehilite", "", "The nearest are set trace and set tracedepth."},
	{"set OUTPut,set dots,set logmsg", "", "The nearest are quietly, and the options nodots and nomsg."},
	{"set emptycells,set fvtrack,set fvbase,set buildfvinfo,set coeftabresults,set notifyuser,set httpproxy,set haverdir", "", "It has no such setting. Leave the line out."},
	{"matrix EIGENVALues", "", "The nearest is matrix symeigen."},
	{"matrix GLSAccum,matrix OPACcum,matrix DISsimilarity", "", "The nearest is matrix accum."},
	{"matrix ROWJOINbyname,matrix COLJOINbyname", "", `Join matrices with , and \ in: matrix NAME = ...`},
}

// Lacking returns the error for a command of Stata, or a well-known one of its users, that mish lacks; or nil.
// The command is a word, after any others that are given in full.
func Lacking(before, word string) *rc.Error {
	code, typed := rc.UnknownCommand, word
	if before != "" {
		code, typed = rc.Syntax, before+" "+word
	}
	for _, group := range lackingCommands {
		if isListed(group.official, before, word) {
			return rc.New(code, "%s is a Stata command that mish lacks", typed).Advise("%s", group.nearest)
		}
		if isListed(group.contributed, before, word) {
			return rc.New(code, "%s is a community-contributed command that mish lacks", typed).Advise("%s", group.nearest)
		}
	}
	return nil
}

func isListed(names, before, word string) bool {
	for name := range strings.SplitSeq(names, ",") {
		last := strings.LastIndexByte(name, ' ')
		if word != "" && name[:max(last, 0)] == before && lang.Abbreviates(word, name[last+1:]) {
			return true
		}
	}
	return false
}
