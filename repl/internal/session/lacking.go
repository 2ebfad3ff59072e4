package session

import (
	"slices"
	"strings"
)

// lackingCommands are much-used commands of Stata that mish does not have, and what comes nearest.
var lackingCommands = []struct{ names, advice string }{
	{
		"oprobit,tobit,zip,zinb,anova,oneway,stset,sts,stcox,streg,mixed,xtreg,xtlogit,xtgee,melogit,ivregress,sem,gsem,qreg,clogit," +
			"cloglog,heckman,factor,pca,bayes,fmm,fp,mfp,ml,mi stset",
		"Its models are regress, logit, probit, ologit, mlogit, poisson, nbreg, intreg, truncreg and glm.",
	},
	{
		"margins,marginsplot,contrast,pwcompare,testnl,predictnl,lroc,vif,estat vif,estat classification,estat summarize,estat effects",
		"After a fit it has predict, test, lincom, nlcom, lrtest and estat.",
	},
	{
		"etable,collect,dtable,table,putexcel,putdocx",
		"estimates table, tabstat and tabulate make tables; collapse and export write them to a file.",
	},
	{
		"infile,infix,import sas,import spss",
		"use, import delimited and import excel read data.",
	},
	{
		"ranksum,signrank,kwallis,spearman,ci,centile,sktest,swilk,alpha,inspect,labelbook,aorder,move,renpfix,compare,insobs,range,joinby,cross,fillin,stack,xpose," +
			"frame,graph,twoway,histogram,scatter,help,translate,cmdlog,sysdir,file,class,ssc,net",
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
