// The empirical figures of HyperLogLog++, for precisions 4 to 18, with the values that Apache Spark uses. They are from
// the appendix to Heule, Nunkesser and Hall, "HyperLogLog in Practice" (EDBT 2013).

/** The estimates up to which linear counting is the more accurate. */
export const THRESHOLDS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15500, 20000, 50000, 120000, 350000];

/**
 * Pairs of a true count and its mean raw estimate in ten-thousandths. Each figure is the step from the pair before,
 * in base 36.
 */
export const CALIBRATIONS = [
  `1 2cvk 1 5j6 1 3s4 1 4hu 1 3ui 1 43u 1 4ao 1 4aq 1 4is 1 4y0 1 4ps 1 5c2 1 4g0 1 4wy 1 58w 1 5bc 1 5ru 1 5c8 1 60y
  1 5m8 1 5ya 1 5fc 1 6wi 1 5hy 1 5h8 1 7ii 1 5kc 1 7cc 1 6ms 1 5yy 1 778 1 654 1 5pu 1 84g 1 7lg 1 5dc 1 8h4 1 5am
  1 93q 1 5zq 1 62a 1 8qs 1 79a 1 5wm 1 6tg 1 9o8 1 6z6 1 796 1 6q2 1 6hs 1 73m 1 9my 1 6t8 1 752 1 8ey 1 95a 1 8bg
  1 4ac 1 8r0 1 5mg 1 88o 1 6v2 1 a7a 1 3gg 1 902 1 790 1 6ou 1 ass 1 6s4 1 624 1 7be 1 7yo 1 7rw 1 7xe 1 5wg 1 8b4
  1 5c4 1 9uy 1 4dy`,
  `1 4xgw 1 x6 1 5eu 1 366 1 45i 1 3nk 1 44a 1 3wy 1 45c 1 49a 1 4be 1 4e6 1 47s 1 4h2 1 4i0 1 4io 1 4e2 1 4oa 1 4so
  1 4sy 1 4u4 1 422 1 5lo 1 4p4 1 4s4 1 5qc 1 4ni 1 5cy 1 5a6 1 4yk 1 5ks 1 55e 1 4o2 1 6kw 1 5g8 1 4po 1 678 1 5u2
  1 5go 1 65i 1 5um 1 5wy 1 6xk 1 4qk 1 67e 1 6a4 1 5ta 1 6mm 1 600 1 634 1 5za 1 71k 1 75e 1 4oi 1 7lm 1 72s 1 6r6
  1 5j6 1 5oc 1 6wk 1 630 1 6i6 1 80m 1 6lu 1 61s 1 71s 1 6de 1 8ku 1 72k 1 6rc 1 6nm 1 6hi 1 4ke 1 9ha 1 6mg 1 84i
  1 53k 1 800 1 516 1 80g 1 7e2 1 4vm 1 9zy 1 4d2 1 9q4 1 7si 1 8ho 1 6ly 1 610 1 7ty 1 8rs 1 6aw 1 82w 1 4s2 1 9hu
  1 40y 1 auc 1 9qm 1 2t8 1 bg0 1 7bq 1 874 1 4ta 1 5ss 1 c2g 1 5kk 1 91g 1 4is 1 81c 1 cbm 1 4bm 1 2vq 1 bxe 1 72c
  1 768 1 8kg 1 3c4 1 c3g 1 5qg 1 8p2 1 6vo 1 9t8 1 8ny 1 45y 1 b4s 1 6bo 1 5v6 1 eik 1 -2 1 d2g 1 7o8 1 -8c 1 bd0 1
  7zc 1 9da 1 5ee 1 8fe 1 bvs 1 4q2 1 5ey 1 bhi 1 4mk 1 8g2 1 6j6 1 abc 1 b04 1 5og 1 5g0 1 2ie 1 9ik 1 8cw 1 acg 1
  4ss 1 biw 1 7sy 1 8fg 1 8ly 1 vs 1 by0`,
  `1 9uxs 1 1gu 2 8c8 1 4cw 2 7js 1 3mw 2 7yk 2 802 1 45k 2 840 1 3zc 2 88a 2 8h6 1 43y 2 8og 1 4a4 2 8oy 2 8kg 1 4v2
  2 8fq 1 58s 2 93k 2 8s2 1 5g6 2 95c 1 4o2 2 9ui 2 9xw 1 4yi 2 a7a 1 4o0 2 aes 2 a2a 1 5ty 2 97y 1 60s 2 9so 2 biy
  1 4qq 2 ami 1 5li 2 apm 1 52g 2 c16 2 be6 1 5ic 2 awq 1 5xs 2 axa 2 bvi 1 5sa 2 aig 1 6w2 2 bk0 2 cd2 1 5zo 2 bia
  1 5v4 2 dny 2 9yo 1 8bq 2 c88 1 5yy 2 cj4 2 dwy 1 5ou 2 cgy 1 6sk 2 bvu 2 d1g 1 58q 2 d5s 1 8iu 2 fr4 2 ask 1 8lq
  2 atm 1 5vg 2 d16 2 h5y 1 56w 2 csc 1 6ee 2 cc0 1 83s 2 gb6 2 c18 1 76s 2 dju 1 7zm 2 axg 2 i6y 1 6ja 2 e8c 1 43y
  2 hqg 2 af2 1 7sw 2 d0w 1 7p4 2 jh4 2 aas 1 8qy 2 d9q 1 4xa 2 gn4 2 dk2 1 88i 2 f3a 1 59m 2 kak 2 b24 1 bds 2 bhy
  1 7o6 2 cig 2 j4q 1 820 2 frw 1 6as 2 apc 1 97a 2 iyq 2 b40 1 ac6 2 g04 1 6j2 2 dce 2 dmq 1 7c 2 niq 1 5sa 2 hcc 2
  eyi 1 3wm 2 k9a 1 1lo 2 ep2 2 djg 1 eng 2 cds 1 41q 2 fmc 2 deo 1 dhg 2 dpu 1 1gq 2 rhc 2 bcg 1 -3h0 2 q4w 1 912 2
  el0 2 8mq 1 c2w 2 ham 1 5ni 2 lt2 2 936 1 4kc 2 lic 1 5j8 2 g0g 1 44i 2 g7a 2 fw8 1 7z4 2 bko 1 -q6 2 qog 2 gzk 1
  31q 2 fci 1 7tu 2 glw 2 f4y 1 cas 2 frw 1 1p0 2 hpg 2 8hi 1 h4o 2 a4w 1 cpw 2 g7u 2 due 1 3hw 2 hm6 1 9is 2 bkq 2
  fqq 1 fbe 2 95c 1 92g 2 6vs 2 ayy 1 o6c 2 ef2 1 79u 2 h0u`,
  `1 jpvk 3 biu 3 bfs 3 bfk 3 boo 3 br8 4 fp8 3 bxa 3 c1u 3 bw0 3 cfe 4 goy 3 cni 3 ctg 3 cru 3 d04 4 i5s 3 dd6 3 dku
  3 dpy 3 dko 4 iv2 3 e4q 3 dk6 3 ebg 3 ed8 4 jvq 3 e3k 3 f4u 3 eqm 3 epg 4 kzy 3 eng 3 fse 3 g0g 3 fio 4 mas 3 e1o
  3 hbi 3 f40 3 h2e 3 fvg 4 mso 3 fwq 3 i54 3 gjs 3 g4u 4 o8e 3 g5i 3 iiw 3 ezu 3 jwe 4 lwk 3 hme 3 h7c 3 gwc 3 hny
  4 pn0 3 jwi 3 iug 3 flm 3 m0k 4 n4w 3 i2g 3 j3q 3 kp6 3 iy2 4 n1e 3 j10 3 jee 3 mgw 3 fpq 4 sh2 3 jd2 3 gkq 3 kfg
  3 jgg 4 u38 3 mva 3 f5w 3 jr8 3 k1k 3 iuk 4 u34 3 krw 3 ijw 3 ntc 3 m8k 4 thg 3 fkk 3 mny 3 jka 3 q80 4 oa8 3 iyo
  3 lmg 3 qfq 3 h7s 4 uno 3 gpo 3 myk 3 pqs 3 hao 4 xkq 3 kg2 3 pjo 3 fze 3 lke 4 zge 3 k92 3 e6k 3 r5i 3 jeo 4 qd6
  3 pyc 3 o56 3 lwo 3 noa 4 svm 3 spm 3 ct2 3 nzu 3 m3o 3 k7u 4 ybg 3 ndk 3 ix4 3 nhu 3 nwe 4 tje 3 eja 3 s2y 3 iki
  3 s90 4 uyi 3 ha0 3 vgs 3 ie6 3 o68 4 sjc 3 nzo 3 mqg 3 n1q 3 g7m 4 13d6 3 jfe 3 ikc 3 sxg 3 lnm 4 o0y 3 l04 3 umq
  3 qcs 3 cng 4 18kq 3 c88 3 qle 3 q70 3 i5i 4 qlo 3 o2c 3 l1q 3 wvy 3 gpi 3 rh0 4 k5o 3 zho 3 kqo 3 igq 3 yck 4 lgc
  3 hgi 3 z0o 3 lg0 3 fx0 4 13gk 3 dis 3 11lg 3 fm4 3 t06 4 qkg 3 nzq 3 jri 3 e6y 3 tni 4 1266 3 aha 3 vpo 3 p5i 3
  11lu 4 dlc 3 mds 3 jss 3 159y 3 3su 4 zfo 3 ps8 3 uyq 3 a04 3 vlg`,
  `1 13hew 6 ndq 6 mve 7 qnw 6 mvw 6 nji 7 ris 6 nrq 7 scm 6 opw 6 p3u 7 te0 6 p26 7 u9u 6 pxw 6 pxe 7 uwm 6 qj6 7
  vjc 6 rk6 6 rfw 7 wkc 6 s2w 7 wwg 6 sec 6 s1y 7 zau 6 rii 7 ynu 6 uj2 6 u6k 7 zfe 6 uv8 7 xxe 6 w86 6 ulq 7 11zw 6
  uge 7 yyo 6 xq4 6 x0a 7 12so 6 wcm 6 w96 7 128i 6 zek 7 14as 6 xki 6 ysq 7 15xo 6 wcq 7 14fs 6 10gm 6 zgw 7 15hq 6
  11li 7 13j8 6 1170 6 10v2 7 159y 6 11uq 7 13h2 6 12la 6 11m0 7 1a1c 6 10ea 7 17qe 6 15kq 6 xes 7 1c7c 6 125c 7
  1dfy 6 yx4 6 154e 7 16ms 6 188y 7 14n6 6 14cw 6 118a 7 1be2 6 10n8 6 19m4 7 1ca8 6 168i 7 1gg4 6 t9w 6 18sa 7 1fom
  6 z6g 7 1hva 6 13ko 6 185m 7 1ahg 6 15ke 7 1gv8 6 yvo 6 1epu 7 151a 6 1emm 7 1da2 6 19ku 6 12dy 7 1f32 6 12gu 7
  1eo6 6 1c5s 6 11ua 7 1bfi 6 1i78 7 17ek 6 15nq 6 1ges 7 1bea 6 1cua 7 1cue 6 17cs 6 1dza 7 14tq 6 1b1g 7 1dh2 6
  1bvc 6 1boe 7 1d2s 6 1d8q 6 yry 7 1hww 6 1baa 7 1pm6 6 118m 6 w22 7 1y06 6 18y6 7 1cmy 6 z2u 6 1gxa 7 1fbe 6 18zi
  7 1e3w 6 19no 6 1c20 7 1f3o 6 1ct8 7 1ex0 6 15iu 6 1c2w 7 1d7y 6 1kpq 7 1ey0 6 v6c 6 1iyq 7 1ip2 6 1f2o 7 1hbi 6
  1aom 6 1hw0 7 16fa 6 1ao0 7 1iqy 6 1cym 6 1esw 7 1d7o 6 12tu 6 17u6 7 1pg6 6 190s 7 1iwk 6 yy4 6 1xj6 7 11z8 6
  1b5o 7 1c86 6 1cvu 6 1i6i 7 109y 6 1qeu 7 17bq 6 1cs4 6 1h80 7 11qo 6 1tm8 7 18mw 6 11k6 6 1s9k 7 1o8i 6 a7u 7
  1vms 6 1e46 6 1bxk 7 1kki 6 1a9w 7 1sxi 6 1duo 6 a88 7 24iw 6 10xi 7 1q2k 6 14i4 6 1bew 7 18bk 6 1piy`,
  `1 27380 c 18za d 1di6 d 1dkm d 1dz2 c 1aq8 d 1fie d 1gbs d 1ghi d 1gmm c 1dlg d 1i96 d 1jim d 1jb4 d 1jek c 1gbu d
  1juw d 1m64 d 1lj6 d 1nbg c 1jyw d 1mf8 d 1owo d 1q02 d 1qha c 1kj2 d 1r66 d 1rl2 d 1qgi d 1qhq c 1oo0 d 1u6s d
  1u64 d 1sj2 d 1wsg c 1pqe d 1ysm d 1xse d 1wds d 1w7w c 1sma d 2026 d 1vxm d 22qa c 1uj6 d 22ho d 229y d 209g d
  1zms c 21w8 d 26u2 d 1x2o d 23as d 27o8 c 1vu4 d 295o d 25km d 2742 d 25q8 c 1yxm d 28wm d 280u d 2bnm d 29v8 c
  23jm d 266s d 2bjm d 27t0 d 2gwm c 1x1w d 2fte d 29g8 d 2jiq d 2f1w c 21zy d 2cvy d 2d2q d 2f5u d 2fjk c 2f6c d
  25j0 d 2pkq d 2a42 c 2e5m d 2cju d 2f5y d 2g1e d 2itu c 28wq d 2lky d 2ino d 29vs d 2nxo c 24a4 d 2vt6 d 2n3y d
  265g d 2upg c 27i8 d 27rq d 2rhg d 2gy0 d 2p8y c 2c02 d 2yea d 29da d 2lum d 2mk6 c 2uwq d 2blg d 2l2u d 2k7g d
  2scw c 1v1a d 2vne d 31y8 d 27ks d 2ta8 c 2b5y d 2lh8 d 2hpi d 30xq c 25io d 35fe d 20h8 d 30me d 2kma c 297m d
  3504 d 2aui d 2stc d 2lmo c 2icq d 2ulc d 2jtc d 2kx8 d 3974 c 1u3i d 2wpu d 2naa d 398k d 2bb6 c 2ayc d 39xq d
  26v6 d 2ibm d 36kg c 22ic d 2toa d 2nis d 32fu d 2mpu c 2rr6 d 226q d 2v0u d 2j7a d 3a68 c 2nlg d 2gsa d 2toi d
  2cs0 c 3amu d 296q d 2pxa d 2dm0 d 2rlc c 2mx4 d 2vb2 d 2o5m d 38cq d 2e9a c 2l7i d 28bq d 3474 d 2ude d 2kns c
  2zro d 28gg d 3ciu d 2u0q d 2t70 c 2dwg d 2gvy d 2tqg d 32sc d 2xvw c 278a d 2utw d 34yy d 2sfs d 22sw c 2m94 d
  28be d 3ndw d 26aw d 353c c 1t7s d 3h1o d 2weq d 2w9k d 2st8`,
  `1 4e7ew p 2mw2 q 2pv2 p 2nf8 q 2s8g p 2p88 q 2vks q 2vzq p 2t7u q 2xqg p 2vhs q 3060 q 32do p 2xbc q 34ok p 30za q
  35j4 q 380u p 32bq q 3c64 p 34je q 3btw q 3cg8 p 39dk q 3evg p 3cy8 q 3dxi q 3jim p 3gdm q 3kpc p 3hlc q 3m7s q
  3m1u p 3moc q 3nlu p 3nzi q 3v7k q 3r6i p 3sby q 3uma p 3qm8 q 3zoa p 3mia q 42am q 45ve p 3x86 q 40mk p 3urg q
  44g4 q 46h8 p 41s4 q 45u6 p 41dg q 4920 q 49qm p 4aru q 492g p 457c q 4fak q 4ctc p 4bm2 q 46tu p 4826 q 4lq6 q
  4ise p 4h88 q 4cu6 p 4hfk q 4pfk q 4kug p 4ku4 q 4lz6 p 4phy q 4bfe q 4wmi p 4l9a q 4ucs p 4jnk q 4xrm q 4mw8 p
  4sa4 q 4vuw p 4ho0 q 4t82 p 4p18 q 500m q 4t8g p 4q90 q 5aks p 4pf0 q 4yii q 57xu p 4nzi q 5ap0 p 4qos q 58mw q
  4ldq p 5e7u q 4umy p 4wae q 51ae q 4z4g p 545g q 50ko p 5qhe q 4j26 q 56ze p 4ree q 5lxa p 4uq4 q 5hhe q 4hsi p
  5mh6 q 500o p 58m4 q 5eqq q 589i p 4vsu q 5mm8 p 52s4 q 59j8 p 50ig q 5aek q 5apg p 5a4y q 5in8 p 4kvq q 6720 q
  5cgq p 4jg6 q 5uww p 5bz2 q 582m q 542m p 5ok4 q 587y p 5ed2 q 5220 q 5nja p 4j14 q 5056 p 620s q 5qki q 5cd8 p
  5sms q 55c0 p 4wkg q 5yoo q 5ek2 p 572w q 55xe p 5gvi q 5lw6 q 5eae p 5mqe q 5r5y p 4lu2 q 5lpw q 5cyo p 607w q
  4mh8 p 5hkm q 5bfk p 5piq q 4o74 q 66yg p 5vfg q 4mv6 p 5ykg q 5gqm q 5qys p 4jhc q 65lu p 53jg q 4zbs q 63ls p
  5mv2 q 55t8 p 5deo q 5c88 q 5cnc p 64a8 q 4yfs p 4cp6 q 668c q 5v54 p 50so q 5jfa p 4y04 q 5zu8 q 6jvs p 4ehg q
  51ms p 6344 q 42m8 q 6cy4 p 5tte q 560w p 4q2m q 5qws`,
  `1 8skls 1f 59tq 1f 5cqk 1f 5ejw 1f 5gu4 1f 5jv0 1g 5pic 1f 5nma 1f 5q5e 1f 5sow 1f 5uq4 1g 60zu 1f 5x7q 1f 64ay 1f
  606g 1f 678c 1g 6f92 1f 67oc 1f 6cy8 1f 6h10 1f 6fce 1g 6lv4 1f 6q3g 1f 6jk4 1f 6tvk 1f 6ppg 1g 70z0 1f 6t7y 1f
  712o 1f 6xvs 1f 703u 1g 7eyc 1f 79c6 1f 78u8 1f 77sy 1f 7fo4 1g 7jda 1f 7kjs 1f 7hce 1f 7hi2 1f 7wq0 1f 7mho 1g
  7rty 1f 811o 1f 7pz0 1f 81fg 1f 7y5a 1g 857w 1f 86mm 1f 7ufw 1f 8gp0 1f 87rg 1g 8hug 1f 84tc 1f 8gs4 1f 8n3c 1f
  8972 1g 8iza 1f 8x0e 1f 8kom 1f 8kra 1f 8qt4 1g 93c0 1f 8zsu 1f 8q7i 1f 95tw 1f 8swk 1g 92tg 1f 9bni 1f 8xfu 1f
  9bn4 1f 8ply 1g 9onq 1f 8zh6 1f 9inm 1f 99no 1f 9810 1g 9ms2 1f 9fx4 1f 9n3y 1f 92uw 1f 9l4i 1f 9k6q 1g 9rqa 1f
  9hza 1f a54w 1f 9sfy 1f 9ae4 1g 9spe 1f a01i 1f 9ghy 1f aame 1f 9in8 1g afs0 1f 9x24 1f 9vmm 1f 9rwe 1f 9r4y 1g
  ajgs 1f 9n0k 1f amsa 1f abzi 1f 9qws 1g aaia 1f am46 1f 9ur4 1f abls 1f agp8 1g a2pq 1f al8s 1f a1qg 1f aess 1f
  9p3u 1g b2nq 1f ap8m 1f 99y4 1f b7ya 1f ak5m 1g al5c 1f apnw 1f 9o92 1f b160 1f a75k 1f azlu 1g aalw 1f asyc 1f
  a68c 1f b648 1f an90 1g ajtm 1f ahxc 1f a0fk 1f awpg 1f afia 1g b5km 1f ayo4 1f b1no 1f a52w 1f ap16 1g ab2a 1f
  aqbi 1f 9z3o 1f aqbg 1f btum 1g avp0 1f afhk 1f a1v0 1f b97y 1f bayo 1g 9xd0 1f b86a 1f afl4 1f bock 1f aafk 1g
  bl5s 1f avco 1f 9w16 1f bofw 1f 8ztk 1f cwpg 1g 9hwa 1f bvbi 1f aifm 1f a15c 1f bbci 1g b5v0 1f aycw 1f ajwa 1f
  arlo 1f bgzq 1g baac 1f af0i 1f ahsq 1f bmz8 1f acnq 1g as54 1f 9yui 1f bz8a 1f ceoe 1f 98f8 1g bkuo 1f amrw 1f
  azrw 1f bdos 1f a6yg 1g bpr8 1f 9t3k 1f b71i 1f aswm 1f bdiy 1g av5w 1f b6ri 1f ahg8 1f aty0 1f aubo 1g amve 1f
  abr8 1f apom 1f czl4 1f 8nfu 1g b89o`,
  `1 hl57k 2u alry 2u aov6 2v axle 2u ax6u 2u b2fa 2v bajm 2u bc3y 2v bhn8 2u blim 2u bp54 2v bybo 2u byw2 2v c79m 2u
  c81s 2u c8zy 2v cina 2u cozi 2v cs82 2u cv3c 2u cw80 2v dblm 2u d4sk 2v dfng 2u dksq 2u dhjo 2v dtfs 2u dtow 2v
  dxzg 2u e61q 2u e8h0 2v ehmy 2u eeb0 2v erku 2u ejx8 2u erwe 2v f3ay 2u eyz6 2v ezv4 2u ffgo 2u f92s 2v fg44 2u
  fjz0 2u fik4 2v g17m 2u fvn8 2v gdw6 2u g3ac 2u g0uu 2v gex2 2u gnhc 2v gk3u 2u gtri 2u giew 2v hbxo 2u gub8 2v
  h2ey 2u hawm 2u gz3y 2v hcr0 2u hc3y 2v hrzs 2u h6m0 2u i2kq 2v i7h0 2u hxme 2v hntu 2u i70c 2u i5zw 2v hy5c 2u
  ifna 2v ik9g 2u i3b0 2u iby2 2v ioek 2u jhrk 2v ivzy 2u i66s 2u jbbw 2v ihsq 2u js2g 2u ihpq 2v juow 2u iljy 2v
  k0b8 2u jbs0 2u j0ou 2v j9e8 2u jvya 2v ji6i 2u jzlo 2u k3g8 2v jpvq 2u jna0 2v k0uu 2u jbx0 2u l6fo 2v j6b8 2u
  k26y 2v k3ac 2u l60i 2u k9om 2v jp7m 2u kk6s 2v kusw 2u jgeu 2u ktuy 2v klh6 2u kfy6 2v kyug 2u kcos 2u konm 2v
  krh2 2u l5jy 2v kf86 2u kuba 2u kove 2v kxfa 2u lft2 2u k4tw 2v lqyi 2u ko6a 2v ld7g 2u knf4 2u kyeu 2v le4s 2u
  l4aq 2v ky5s 2u m81y 2u k7mu 2v lh3i 2u k4fw 2v m53m 2u knzy 2u kssa 2v m7o6 2u mgwk 2v j2mi 2u ncd4 2u jb6k 2v
  ly5o 2u ma10 2v lshm 2u l16m 2u kl0w 2v mnzo 2u ktoc 2v m7y4 2u l20y 2u kzm0 2v l54o 2u o1es 2v kh8u 2u m1f4 2u
  klp2 2v n606 2u l87a 2u l0jw 2v m5gc 2u jwsy 2v nrno 2u koh6 2u myiq 2v jltq 2u l5e0 2v mpgm 2u m62g 2u kddw 2v
  mq0e 2u l7vg 2v nmoi 2u jsgk 2u na12 2v l3js 2u lpnm 2v m5yw 2u jvnk 2u mwng 2v m61k 2u lni2 2v lxyq 2u l3rk 2u
  mgoc 2v m5jg 2u kyja 2v ndqs 2u jqwi 2u lbfm 2v nybq 2u mrhw 2v jyxc 2u misk 2u mkrq 2v lo9w 2u ld0y 2u nsw4 2v
  lg12 2u jxxi 2v ke1i 2u o7pi 2u krmw`,
  `1 z6ebg 5o l61w 5p lg7y 5p lp44 5p m0b0 5o m4zg 5p mgja 5p msns 5p mwvg 5p nb64 5o nex0 5p nq92 5p o26c 5p oc44 5p
  ol4m 5o okcw 5p p2cy 5p p9ug 5p piue 5p pp9c 5o ptro 5p qaia 5p qe7a 5p qxno 5p qwd0 5o ragy 5p rgbo 5p rxbc 5p
  rxza 5p s97e 5o sh72 5p srjo 5p su9i 5p szz0 5p tkgs 5o tml6 5p tkac 5p u8m4 5p ujm0 5p udta 5o uug2 5p uyru 5p
  v7wi 5p vhv6 5o v2jk 5p w5wk 5p wdo6 5p w25y 5p wb3e 5o wpsu 5p wrts 5p xalm 5p xzfq 5p xawk 5o xdb4 5p xp2i 5p
  ybaw 5p yjv4 5p y6s8 5o yomu 5p ywzm 5p zhi0 5p yrp8 5p zo6g 5o zp1a 5p z87g 5p 1030c 5p 10ozk 5p zwui 5o 10qa2 5p
  112jy 5p 100ri 5p 11ej8 5p 10i6o 5o 11cb4 5p 112y6 5p 11tu2 5p 11t82 5p 11v8y 5o 11o4u 5p 12ere 5p 124g4 5p 134vs
  5o 11rcy 5p 127yy 5p 131as 5p 13dro 5p 13kxu 5o 12x1g 5p 13ff0 5p 11wqi 5p 14qe8 5p 12kk8 5o 13w1u 5p 13afm 5p
  15482 5p 13x5y 5p 14edg 5o 13o2s 5p 16efe 5p 13isu 5p 14mt0 5p 13pcq 5o 14vk2 5p 155fa 5p 15ihg 5p 14p3a 5p 14ofe
  5o 14ibm 5p 14tl8 5p 16aoi 5p 15aqa 5p 15lkc 5o 14cfa 5p 16j22 5p 14ons 5p 15mqm 5p 15dns 5o 16ih4 5p 14zha 5p
  17h2q 5p 1589c 5o 15ytw 5p 15t2q 5p 166oy 5p 15rjc 5p 16znc 5o 15qci 5p 16zfu 5p 15idk 5p 17jtu 5p 14mx2 5o 16vt2
  5p 17ylq 5p 1677i 5p 15iim 5p 17dm0 5o 17bg8 5p 16on8 5p 17lbw 5p 15c90 5p 16icg 5o 189bu 5p 14zjk 5p 188ps 5p
  18c9m 5p 155ie 5o 17qgq 5p 17hu6 5p 15ww0 5p 16yr2 5p 19osw 5o 14qxo 5p 193ts 5p 15i82 5p 16ykk 5p 17qq4 5o 17uz4
  5p 18l24 5p 15r4u 5p 19doo 5o 15ze8 5p 179sc 5p 1701k 5p 17jtu 5p 18742 5o 16jfq 5p 16tac 5p 17f66 5p 18g6u 5p
  15khi 5o 18e5s 5p 18hdq 5p 16v60 5p 16yf2 5p 19cim 5o 16ekg 5p 1756w 5p 18rig 5p 156im 5p 17ere 5o 1a5qy 5p 16lbo
  5p 1871g 5p 1a8we 5p 13oy0 5o 17vvo 5p 18r0u 5p 17bv0 5p 17tl0 5p 176ha 5o 1574c 5p 19rna 5p 197n2 5p 155j2 5p
  19rqw 5o 15qvk 5p 17ty6 5p 155no 5p 1crnu`,
  `1 1ycw7y bd 16c5c be 16y3m bd 17di8 be 18146 bd 18bw0 be 190cy be 19jmm bd 19sq6 be 1aj4e bd 1avyu be 1bkji be
  1bvvi bd 1cisk be 1d2ae bd 1dicq be 1dzme be 1ekle bd 1f5ao be 1fagk bd 1g3qo be 1ggfc be 1gyna bd 1hjrw be 1hxlm
  bd 1ibq4 be 1j4gg be 1jhyy bd 1jx4o be 1kffe bd 1kno0 be 1lr1q be 1lsyi bd 1mgn0 be 1mycc bd 1mnmg be 1o91o be
  1o7so bd 1od38 be 1p6aa bd 1p8fw be 1qd4c bd 1q9ai be 1rfsa be 1r0ew bd 1ryq8 be 1s4h8 bd 1sfx8 be 1tcei be 1snjk
  bd 1u5mi be 1ufe0 bd 1uji0 be 1ve36 be 1vn36 bd 1w47i be 1vv6o bd 1wxiu be 1wrtm be 1xrsy bd 1xwvm be 1y8i0 bd
  1x9gu be 1zyaw be 1yvaq bd 1z8xg be 20xmm bd 1zaqg be 21ic4 be 21o1u bd 1zy8i be 221f4 bd 22bcm be 21n6m be 22wua
  bd 230iu be 233zm bd 23pga be 22uno be 25g8m bd 23eu6 be 24v8s bd 2470c be 256yw be 25ezs bd 25rhc be 25y88 bd
  255yy be 267gm bd 26x8s be 28ecu be 26y52 bd 26bg6 be 279va bd 275jg be 292w0 be 285cy bd 25sxc be 29yxc bd 29ade
  be 29ieg be 282hg bd 2a932 be 2a1uw bd 27ivi be 2aqu2 be 29huu bd 2adp0 be 2b1pc bd 2a6oe be 28kq4 be 2b8n0 bd
  2cb3w be 2betq bd 29fru be 2b1l8 be 2b27w bd 2bv0g be 2byxa bd 298hy be 2cvxw bd 2d31s be 2dksc be 2a966 bd 2cz2y
  be 2c7yq bd 2b4zm be 2ewi6 be 2awgc bd 2e7ns be 2bt0s bd 2bygk be 2dbma be 2e98q bd 2bjls be 2es9q bd 2d8m4 be
  2c5bi be 2g68e bd 2d87c be 2e95w bd 2br7s be 2gf40 be 2bdpa bd 2i8u0 be 2abom bd 2h6qc be 2bpq0 be 2exyg bd 2c59o
  be 2duw4 bd 2da10 be 2e9z6 bd 2gy5g be 2dk2s be 2d9v0 bd 2go8c be 2c1si bd 2etqw be 2eu4u be 2i5t6 bd 2df0y be
  2dbxu bd 2jxf8 be 29lgc be 2fkjk bd 2f6xa be 2dydi bd 2dzj8 be 2gv7w be 2en34 bd 2gysq be 2g4us bd 2d3t4 be 2ghco
  be 2dwgg bd 2eevo be 2ghcg bd 2duui be 2i8ds be 2dti4 bd 2fy0y be 2cuv0 bd 2gems be 2ffg2 bd 2e1hg be 2inwy be
  2f1is bd 2dxwq be 2fk7c bd 2hsvk be 2bbdg be 2hjiq bd 2eu6y be 2cscq bd 2hkgc be 2gijk be 2fhm4 bd 2bbmu be 2iyp8
  bd 2h8j0`,
  `1 3wpsus mr 2cu0e mr 2dvli mr 2ey8c mr 2fst0 mr 2guk4 ms 2i0y8 mr 2iv1m mr 2jvxq mr 2kyly mr 2lslu ms 2n1x6 mr
  2ny08 mr 2oymu mr 2pvu6 mr 2qvtm ms 2s68c mr 2t6mw mr 2toxw mr 2v6zy mr 2vyze ms 2x670 mr 2y16u mr 2yqki mr 2zv6w
  mr 31cci ms 321ka mr 32the mr 341fu mr 34foo mr 3645g ms 36ehq mr 37wty mr 389h4 mr 3aala mr 3a618 ms 3bjp0 mr
  3bnv0 mr 3dy9e mr 3esye mr 3e272 ms 3gmo8 mr 3gzwc mr 3hapm mr 3icn4 mr 3k0l0 mr 3l31u ms 3krec mr 3lowu mr 3mfva
  mr 3pcr0 mr 3ny70 ms 3py1a mr 3pcpm mr 3rnk8 mr 3sori mr 3rrq2 ms 3so7s mr 3ufb0 mr 3tuqc mr 3vstm mr 3wms0 ms
  3x0k0 mr 3xo0a mr 3yxu0 mr 3yosw mr 40lsg ms 4020o mr 40n0m mr 44d84 mr 3zypc mr 44iw4 ms 44gxk mr 431qg mr 4579s
  mr 45u66 mr 449ui ms 46jpy mr 48kns mr 48wc0 mr 47n0u mr 48w6w ms 4aghu mr 4aqae mr 49v2u mr 4berc mr 4bdi8 mr
  4bers ms 4e6lo mr 4ba1k mr 4ev1a mr 4dsdm mr 4e262 ms 4g2p0 mr 4ewik mr 4ffs4 mr 4g4cc mr 4h75m ms 4ffi8 mr 4gzug
  mr 4irog mr 4iryo mr 4hr72 ms 4i9b0 mr 4ip0w mr 4j1ak mr 4kssq mr 4jzrk ms 4j8am mr 4kt8u mr 4m0m4 mr 4lpk6 mr
  4lbio ms 4kj4s mr 4ouhu mr 4jqek mr 4ne4m mr 4o8ew ms 4o5ww mr 4mjdm mr 4ollm mr 4nkeg mr 4n2yo ms 4p7yi mr 4qy9c
  mr 4lz8k mr 4ps4o mr 4oge0 mr 4r4mo ms 4qoc6 mr 4pwr0 mr 4lmeq mr 4si3a mr 4pbrm ms 4tiiw mr 4n8wa mr 4s3mq mr
  4v5u8 mr 4kvny ms 4sn9o mr 4r5qe mr 4uuei mr 4p35u mr 4tmvc ms 4pozq mr 4toeq mr 4q5jw mr 4t8xg mr 4u4ks ms 4o8hs
  mr 4ttse mr 4v0rc mr 4qq5k mr 4qbqg ms 4vnm8 mr 4utue mr 4sik2 mr 4u00m mr 4rnpa ms 4vhuw mr 4ohx8 mr 4tjv0 mr
  4uyzs mr 4rl5q mr 50qiu ms 4p3hw mr 4s4te mr 4wgaq mr 4vtti mr 4qr36 ms 4vrkc mr 4pim8 mr 4x6su mr 4vvdw mr 4w1se
  ms 4u87a mr 4v8vw mr 4rbuo mr 4w0l2 mr 4uqjs mr 4tpbw ms 4vbje mr 4u5zs mr 4sd6i mr 4t9xg mr 4y33o ms 4vjye mr
  4rdcu mr 4wejk mr 4tvaw mr 4u680 ms 50k7o mr 4x72y mr 4n6oq mr 4u1me mr 4x2r8 mr 4widm ms 4teyy mr 4uf52 mr 4wviq
  mr 4trq6`,
  `1 7tftdc 19i 4pm5s 19i 4rjj6 19j 4tpfi 19i 4vork 19i 4xx62 19j 4zmnm 19i 51u4a 19j 53y4m 19i 55qi8 19i 57tn0 19j
  59u2g 19i 5bqny 19j 5eae2 19i 5frns 19i 5i1sa 19j 5k1um 19i 5lzs0 19j 5o28s 19i 5pzje 19i 5s7pw 19j 5ucis 19i
  5vdj6 19j 5ycow 19i 5znuc 19i 61bsk 19j 64fba 19i 65dau 19j 686iy 19i 696xu 19i 6b6k8 19j 6e86q 19i 6f0ho 19j
  6h4q8 19i 6jbwu 19i 6lbis 19j 6makc 19i 6pmpw 19i 6qdxq 19j 6t8v8 19i 6to52 19j 6wb34 19i 6xw3a 19i 70a36 19j
  70m1y 19i 73yrg 19j 747l4 19i 760po 19i 78qs6 19j 7a734 19i 7bgum 19j 7cgqg 19i 7ehr0 19i 7gf1q 19j 7itzu 19i
  7jqna 19j 7lo2u 19i 7mm7c 19i 7pd1y 19j 7nr4a 19i 7rh2m 19j 7st8u 19i 7u8b6 19i 7wh62 19j 7xf1a 19i 7xeo8 19j
  802h6 19i 81ruy 19i 81ilc 19j 83e1s 19i 86nuw 19j 85s7u 19i 887oi 19i 88rqo 19j 89ddg 19i 8dgq4 19j 8b3zi 19i
  8cmtg 19i 8f3sa 19j 8diwa 19i 8izro 19j 8jmya 19i 8fn6k 19i 8ms9u 19j 8jbpe 19i 8n1oc 19j 8ogz2 19i 8nrse 19i
  8qjse 19j 8qxhy 19i 8rx2o 19j 8qym4 19i 8sm3g 19i 8t13a 19j 8y3au 19i 8uwky 19i 8vhqw 19j 8wg7a 19i 8xh9m 19j
  90eey 19i 92f96 19i 8wgue 19j 92d2e 19i 93oy6 19j 8yb5w 19i 94juk 19i 929pe 19j 93s8w 19i 95zh8 19j 96yx4 19i
  96mqy 19i 96s14 19j 97imm 19i 98ac4 19j 9baz2 19i 964rm 19i 9aqgo 19j 9aij0 19i 96swa 19i 9fluu 19j 9992w 19i
  9fva6 19j 95zuw 19i 9g2kk 19i 9ad9u 19j 9gwmm 19i 9d6uc 19j 9cdo4 19i 9g9au 19i 9gk22 19j 9f054 19i 9cdyc 19j
  9g2ci 19i 9f95m 19i 9numa 19j 9gh1k 19i 9dcfy 19i 9kb1c 19j 9mvcc 19i 9fn60 19j 9oteq 19i 9g75o 19i 9jqyi 19j
  9g12o 19i 9k95g 19j 9gn2s 19i 9olvo 19i 9hnlo 19j 9h16q 19i 9r17e 19j 9m6do 19i 9hnoc 19i 9phyq 19j 9opb4 19i
  9ijd4 19j 9owxo 19i 9jeow 19i 9h670 19j 9owqa 19i 9nu0i 19i 9ln48 19j 9lzjc 19i 9rbde 19j 9lgv4 19i 9mspk 19j
  9icu8 19i 9qlkg 19i 9mcv8 19j 9m83w 19i 9kmpm 19j 9t1ys 19i 9le30 19i 9qtjc 19j 9t84o 19i 9rq1i 19j 9k1j2 19i
  9p8dm 19i 9i6ei 19j 9qavy 19i a294q 19j 9lxku 19i 9iv6m 19i 9p35g 19j 9q6us 19i 9pv9y 19j 9jo5w 19i 9moi2 19i
  9un5y 19j 9mfrs 19i 9v5eo 19j 9l496 19i 9p9tw 19i 9r5k6 19j 9lilq 19i 9vqha 19j 9lklg 19i 9s952 19j 9mpg6 19i
  9w8qk 19i 9my7q`,
  `1 fmvmqo 2j0 9fgri 2j1 9jeps 2j1 9nc5q 2j1 9rdsd 2j0 9vj9w 2j1 9zlnc 2j1 a3rx2 2j1 a7lcu 2j1 abbxz 2j0 ag35l 2j1
  ajn85 2j1 ao4sy 2j1 ar10w 2j1 aw4yk 2j0 azcfx 2j1 b499w 2j1 b8ah9 2j1 bcld3 2j1 bgdk5 2j0 bjbc7 2j1 bojer 2j1
  brhf5 2j1 bvrgf 2j1 bzpn6 2j0 c3wqm 2j1 c7l8c 2j1 cbmve 2j1 cg4pd 2j1 ckxwn 2j0 ckpda 2j1 csf0u 2j1 cuylx 2j1
  czc51 2j1 d1rbn 2j0 d5rkf 2j1 dabuq 2j1 dbxsa 2j1 di6oj 2j1 dll4g 2j0 dopzi 2j1 drksm 2j1 dvfi3 2j1 dzmnc 2j1
  e25pe 2j0 e5o0w 2j1 eacld 2j1 edejz 2j1 eicxd 2j1 em7z7 2j0 eki5x 2j1 epbic 2j1 ev3se 2j1 eug4v 2j1 f390n 2j0
  ezuxi 2j1 f7mc9 2j1 fbm9n 2j1 fe4j3 2j0 fbkze 2j1 fj759 2j1 fm70g 2j1 fpud2 2j1 fow22 2j0 ftj3y 2j1 fytys 2j1
  g18gy 2j1 fzo1u 2j1 g3ezh 2j0 g7bnn 2j1 gfwr0 2j1 g5xgp 2j1 gjk9l 2j1 gioy3 2j0 ghsw2 2j1 gqopy 2j1 glosg 2j1
  gpxem 2j1 gshpe 2j0 guo0p 2j1 h3g4k 2j1 h0tdv 2j1 h0418 2j1 h3jkb 2j0 h2ou2 2j1 hcii5 2j1 hdfk5 2j1 haj40 2j0
  heydm 2j1 hk2ss 2j1 hi7nu 2j1 hpemc 2j1 hf305 2j0 hlcle 2j1 hoz9f 2j1 hnu1e 2j1 hydpg 2j1 hu9ue 2j0 hvn72 2j1
  hv5d9 2j1 hwod4 2j1 i82lq 2j0 hxlze 2j1 i5c37 2j1 i22zs 2j1 i48wn 2j1 iizzt 2j0 hxkh8 2j1 i6ku1 2j1 iemsn 2j1
  iiimj 2j0 iadof 2j1 igypm 2j1 ihgeu 2j1 iajkn 2j1 iedhs 2j0 igwtf 2j1 iq9xt 2j1 ihwcq 2j1 isizg 2j0 iomgp 2j1
  ilm04 2j1 ivalf 2j1 iop6h 2j1 iknt0 2j0 iqz0b 2j1 iv60u 2j1 iw5yl 2j1 io7o7 2j1 ixq6w 2j0 ipesz 2j1 j6flj 2j1
  j07v3 2j1 isiv5 2j0 iti4b 2j1 iv5y2 2j1 j1gpj 2j1 iua0m 2j1 j5nai 2j0 ix23j 2j1 j0bfp 2j1 j3i9v 2j1 j0rn6 2j0
  j7x5q 2j1 j2r57 2j1 iy7tr 2j1 iqua1 2j1 jqy2j 2j0 j4k2u 2j1 j6ywy 2j1 j45ys 2j1 j58e4 2j0 j8r92 2j1 j6yyh 2j1
  jazxn 2j1 iwuuk 2j1 jdtfy 2j0 j6613 2j1 izrxh 2j1 josuy 2j1 iy0gw 2j1 jbio3 2j0 jeitz 2j1 jf9dt 2j1 jin0p 2j1
  iwrn5 2j1 jj1yw 2j0 j6nql 2j1 j9se0 2j1 jp876 2j1 iwlbi 2j1 jccno 2j0 jfe39 2j1 jdgcp 2j1 j862k 2j1 jnl0r 2j1
  jawyz 2j1 iyn8c 2j0 jt96h 2j1 jng9x 2j1 j4knj 2j1 j0p4c 2j1 jo7kz 2j0 jhnm9 2j1 jd7f6 2j1 jawkt 2j1 jfxjj 2j1
  jb0rd 2j0 jmkcr 2j1 jrial 2j1 j1yom 2j1 jgqof 2j1 jfea7 2j1 jbguy 2j0 j8tcc 2j1 k36ro 2j1 j0yjn 2j1 jd48v 2j1
  jnncn 2j0 j75zo 2j1 ji2my`,
  `1 v9r9hc 521 ius22 522 j34ky 521 jahbs 522 jj6xs 521 jqvok 522 jzl64 522 k6o2i 521 kf7d0 522 knnx6 521 kulmc 522
  l5ilu 522 l9gqs 521 ll1iy 522 lqifu 521 m0rxs 522 m8t10 522 mexce 521 moolo 522 muqx4 521 n5uny 522 na9hg 522
  nisag 521 nv754 522 nwhoo 521 oams6 522 oe4ks 522 onpyo 521 ovgw2 522 p3fne 521 pazka 522 pivuq 522 pmskk 521
  q0jb4 522 q029i 521 qhk5c 522 ql2pg 521 qpeuk 522 qr6pq 522 rb5aw 521 re0ue 522 rjd1a 521 rrjru 522 rwz1a 522
  sb7b8 521 s42vu 522 sphza 521 sk1mo 522 sz8vi 522 t5w1s 521 tat34 522 tfbcs 521 toewg 522 tvao6 522 u1vu8 521
  u1bgm 522 uian4 521 ui3o0 522 ujr18 522 uxpes 521 v4jcy 522 v9i9i 521 v87jk 522 vkarc 522 vhxww 521 w18b8 522
  vxoha 521 w7n8u 522 w2czy 522 wf1pm 521 wmn58 522 wmrek 521 wq728 522 wvw82 521 x9a6m 522 xljso 522 x7rt4 521
  xkw8m 522 xkkaw 521 xvhmm 522 xw8v6 522 xxub8 521 xw2hg 522 yc9nc 522 yr220 521 y5lzk 522 ypoz2 521 yp9xe 522
  z1cts 522 ygf0k 521 za0dm 522 yzxjo 522 zc85u 521 z4eos 522 zqpze 521 z4gjg 522 zscgo 522 znlxs 521 zxv8s 522
  zwr3i 522 1059ws 521 zv3om 522 102sf4 521 zypg0 522 1075ei 522 109q8g 521 10p3x8 522 107xek 522 10nwhw 521 111ge2
  522 105usg 521 10vwvk 522 10w7be 522 10z33s 521 10uwha 522 10yo9w 522 10p8v0 521 11gcp0 522 10uz5e 521 119306 522
  117330 522 11zuwg 521 110yx6 522 11mqxc 522 111ap2 521 1234l4 522 11cjuw 521 119r52 522 11ovvc 522 11yjjq 521
  11lymq 522 11vtd0 522 11yugi 521 124ada 522 118aua 521 11qljc 522 12hs16 522 11yn06 521 11q4nk 522 12892i 522
  11mwrc 521 12skhw 522 11dooc 521 12rwvw 522 125qew 522 126uag 521 12hbek 522 11znsw 522 12meh4 521 12914i 522
  12eq02 521 12gmay 522 124n6o 522 124uoe 521 12ptlw 522 12erss 522 12bbsm 521 12m41a 522 122rv2 521 13ekkw 522
  1292aq 522 12iz0o 521 12ic34 522 12hx5m 522 136vrm 521 125fs4 522 12npju 521 11t0rc 522 13079a 522 13531m 521
  12tvt8 522 12gt3y 522 12cdu2 521 12ilki 522 12wlng 521 12tkf8 522 12olj8 522 12mzrs 521 13jnju 522 12jqca 522
  12bxgc 521 131x9s 522 1394gc 521 11x6a4 522 12sy00 522 137ake 521 13n5g2 522 12dybe 522 12a1pg 521 135b64 522
  12zc6o 521 137sho 522 12bpu6 522 13fkce 521 12711s 522 12xefa 522 12vns0 521 1255d4 522 13kozw 521 139zq6`,
];
