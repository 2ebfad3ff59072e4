package session

import (
	"slices"
	"strings"
)

// lackingCommands are much-used commands of Stata that mish does not have, and what comes nearest.
var lackingCommands = []struct{ names, advice string }{
	{
		"logistic,probit,ologit,oprobit,mlogit,glm,truncreg,tobit,mean,proportion,total,zip,zinb,anova,stcox,streg,mixed,xtreg,melogit,ivregress,sem",
		"Its models are regress, logit, poisson, nbreg and intreg.",
	},
	{
		"test,testparm,lincom,nlcom,lrtest,estat,margins,contrast,etable,collect,mi test,mi predict",
		"The estimates are in _b[], _se[], e(b) and e(V).",
	},
	{
		"statsby,rolling,bootstrap,jackknife,simulate,nestreg,stepwise,xi,svy,bayes,fmm,fp,mfp",
		"A foreach or forvalues loop with an if qualifier can stand in for a prefix.",
	},
	{
		"egen,recode,encode,decode,destring,tostring,rename,order,clonevar,xtile,mvdecode,drawnorm,input,mi passive",
		"generate and replace make and change variables.",
	},
	{
		"import,export,insheet,outsheet,infile,saveold",
		"use and save read and write .dta files.",
	},
	{
		"tabstat,table,tab1,correlate,pwcorr,ttest,codebook,levelsof,ds,mi misstable,misstable patterns,misstable nested,misstable tree",
		"summarize, tabulate, describe and misstable summarize look at the data.",
	},
	{
		"merge,append,reshape,collapse,expand,gsort,duplicates,compress,format,notes,log,cd,erase,graph,twoway," +
			"histogram,scatter,help,svyset,tsset,xtset,stset,sysdir,findfile,file,ml,class," +
			"mi convert,mi extract,mi import,mi export,mi unset,mi merge,mi append,mi reshape",
		"The manual lists the commands that it has.",
	},
}

func lacking(name string) (advice string, found bool) {
	for _, group := range lackingCommands {
		if slices.Contains(strings.Split(group.names, ","), name) {
			return group.advice, true
		}
	}
	return "", false
}
