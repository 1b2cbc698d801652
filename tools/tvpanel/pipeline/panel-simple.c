// SPDX-License-Identifier: GPL-2.0
/* The compatibles that panel-simple takes in Linux 6.12, 6.18 or 7.1. */

#include "panel-simple.h"

static const struct {
	const char *vendor, *models;
} taken[] = {
	{ "ampire,", " am-1280800n3tzqw-t00h am-1280800w8tzqw-t00h am-480272h3tmqw-t01h " },
	{ "ampire,", " am-800480l1tmqw-t00h am800480r3tmqwa1h am800600p5tmqw-tb8h " },
	{ "arm,", " rtsm-display " },
	{ "armadeus,", " st0700-adapt " },
	{ "auo,", " b080uan01 b101aw03 b101xtn01 b116xw03 g070vvn01 g101evn010 g104sn02 " },
	{ "auo,", " g104stn01 g121ean01 g133han01 g156han04 g156xtn01 g185han01 g190ean01 " },
	{ "auo,", " p238han01 p320hvn03 t215hvn01 " },
	{ "avic,", " tm070ddh03 " },
	{ "bananapi,", " s070wv20-ct16 " },
	{ "boe,", " av101hdt-a10 av123z7m-n17 bp082wx1-100 bp101wx1-100 ev121wxm-n10-1850 " },
	{ "boe,", " hv070wsa-100 tv080wum-nl0 " },
	{ "cct,", " cmt430b19n00 " },
	{ "cdtech,", " s043wq26h-ct7 s070pws19hp-fc21 s070swv29hg-dc44 s070wv95-ct16 " },
	{ "chefree,", " ch101olhlwh-002 " },
	{ "chunghwa,", " claa070wp03xg claa101wa01a claa101wb01 " },
	{ "dataimage,", " fg040346dsswbg04 fg1001l0dsswmg01 scf0700c48ggu18 " },
	{ "dlc,", " dlc0700yzg-1 dlc1010gig " },
	{ "edt,", " et035012dm6 et057023udba et057090dhu et070080dh6 etm0350g0dh6 " },
	{ "edt,", " etm043080dh6gp etm0430g0dh6 etm0700g0bdh6 etm0700g0dh6 etm0700g0edh6 " },
	{ "edt,", " etml0700y5dha etml1010g3dra etmv570g2dhu " },
	{ "eink,", " vb3300-kca " },
	{ "evervision,", " vgg644804 vgg804821 " },
	{ "foxlink,", " fl500wvr00-a0t " },
	{ "frida,", " frd350h54004 " },
	{ "friendlyarm,", " hd702e " },
	{ "giantplus,", " gpg482739qs5 gpm940b0 " },
	{ "hannstar,", " hsd070pww1 hsd100pxn1 hsd101pww2 hsd156juw2 " },
	{ "hit,", " tx23d38vm0caa " },
	{ "innolux,", " at043tn24 at070tn92 g070ace-l01 g070ace-lh3 g070y2-l01 g070y2-t02 " },
	{ "innolux,", " g101ice-l01 g121i1-l01 g121x1-l03 g121xce-l01 g150xge-l05 g156hce-l01 " },
	{ "innolux,", " n156bge-l21 zj070na-01p " },
	{ "jutouch,", " jt070tm041 jt101tm023 " },
	{ "koe,", " tx14d24vm1bpa tx26d202vm0bwa tx31d200vm0baa " },
	{ "kyo,", " tcg070wvlq tcg121xglp " },
	{ "lemaker,", " bl035-rgb-002 " },
	{ "lg,", " acx467akm-7 lb070wv8 ld070wx3-sl01 lh500wx1-sd03 " },
	{ "lincolntech,", " lcd185-101ct " },
	{ "logicpd,", " type28 " },
	{ "logictechno,", " lt161010-2nhc lt161010-2nhr lt170410-2whc lttd800480070-l2rt " },
	{ "logictechno,", " lttd800480070-l6wh-rt " },
	{ "microchip,", " ac69t88a " },
	{ "microtips,", " mf-101hiebcaf0 mf-103hieb0ga0 " },
	{ "mitsubishi,", " aa070mc01-ca1 aa084xe01 " },
	{ "multi-inno,", " mi0700a2t-30 mi0700s4t-6 mi0800ft-9 mi1010ait-1cp mi1010z1t-1cp11 " },
	{ "nec,", " nl12880bc20-05 nl4827hc19-05b " },
	{ "netron-dy,", " e231732 " },
	{ "newhaven,", " nhd-4.3-480272ef-atxl " },
	{ "nlt,", " nl13676bc25-03f nl192108ac18-02d " },
	{ "nvd,", " 9128 " },
	{ "okaya,", " rs800480t-7x0gp " },
	{ "olimex,", " lcd-olinuxino-43-ts lcd-olinuxino-5-cts " },
	{ "ontat,", " kd50g21-40nt-a1 yx700wv03 " },
	{ "ortustech,", " com37h3m05dtc com37h3m99dtc com43h4m85ulc " },
	{ "osddisplays,", " osd070t1718-19ts osd101t2045-53ts " },
	{ "panasonic,", " vvx10f004b00 " },
	{ "pda,", " 91-00156-a0 " },
	{ "powertip,", " ph128800t004-zza01 ph128800t006-zhc01 ph800480t013-idf02 " },
	{ "powertip,", " ph800480t032-zhc19 " },
	{ "primeview,", " pm070wl4 " },
	{ "qiaodian,", " qd43003c0-40 " },
	{ "qishenglong,", " gopher2b-lcd " },
	{ "raystar,", " rff500f-awh-dnn " },
	{ "rocktech,", " rk043fn48h rk070er9427 rk101ii01d-ct " },
	{ "samsung,", " ltl101al01 ltl106al01 ltn101nt05 " },
	{ "satoz,", " sat050at40h12r2 " },
	{ "sharp,", " lq035q7db03 lq070y3dg3b lq101k1ly04 ls020b1dd01d " },
	{ "shelly,", " sca07010-bfn-lnn " },
	{ "starry,", " kr070pe2t " },
	{ "startek,", " kd070wvfpa " },
	{ "team-source-display,", " tst043015cmhx " },
	{ "tfc,", " s9700rtwv43tr-01b " },
	{ "ti,", " nspire-classic-lcd-panel nspire-cx-lcd-panel " },
	{ "tianma,", " p0700wxf1mbaa tm050rdh03 tm070jdhg30 tm070jdhg34-00 tm070jvhg33 " },
	{ "tianma,", " tm070rvhg71 " },
	{ "topland,", " tian-g07017-01 " },
	{ "toshiba,", " lt089ac29000 " },
	{ "tpk,", " f07a-0102 f10a-0102 " },
	{ "urt,", " umsh-8596md-11t umsh-8596md-19t umsh-8596md-1t umsh-8596md-20t " },
	{ "urt,", " umsh-8596md-7t umsh-8596md-t " },
	{ "vivax,", " tpc9150-panel " },
	{ "vxt,", " vl050-8048nt-c01 " },
	{ "waveshare,", " 13.3inch-panel " },
	{ "winstar,", " wf35ltiacd " },
	{ "yes-optoelectronics,", " ytc700tlag-05-201c " },
};

bool panel_simple_takes(const char *compatible)
{
	size_t i, length = strcspn(compatible, ",") + 1;
	char model[64];

	/* Two generic names have no vendor prefix. Only vendors' kernels have "simple-panel". */
	if (!strchr(compatible, ','))
		return !strcmp(compatible, "panel-dpi") || !strcmp(compatible, "simple-panel");

	snprintf(model, sizeof(model), " %s ", compatible + length);
	for (i = 0; i < ARRAY_SIZE(taken); i++)
		if (!strncmp(compatible, taken[i].vendor, length) && strstr(taken[i].models, model))
			return true;

	return false;
}
