// The exports of glibc 2.36, as recorded by scripts/record-c-library.js.

export const C_LIBRARY_NAMES = {
  "libc.so.6": {
    both: `
0_Exit 1Fork 1IO_adjust_column bwcolumn 4default_doallocate cfinish cpbackfail cuflow cxsgetn eputn
5oallocbuf 4feof 6rror 5flush 5gets 5ile_close 9doallocate 9finish 9open 9read 9seek atat 5lockfile 6ush_all
d_linebuffered 5printf 6uts 5read 7e_backup_area 9wbackup_area 5tell 6rylockfile 5unlockfile 5write 4getc
7line b_info 7s 4init 8_marker 9wmarker 5ter_begin 9end 9file 9next 4least_wmarker 5ink_in 6st_lock
9resetlock 9unlock 4marker_delta cifference 4padn 5eekc_locked 5rintf 5utc 7s 4remove_marker 4seekmark 8off
8pos 8wmark 6tb 8uffer 7vbuf 5getn 5printf 6utbackc cwc 5scanf 5tr_init_readonly dstatic 8overflow
8pbackfail 8seekoff 8underflow 5ungetc awc 5witch_to_get_mode emain_wget_area ewbackup_area fget_mode
4un_link 6getc 6save_markers bwmarkers 4vfprintf 5sprintf 4wdefault_doallocate dfinish dpbackfail duflow
dxsgetn fputn 6o_write 7allocbuf 5file_overflow aseekoff bync aunderflow axsputn 5marker_delta 5setb
1_adjtimex 3rgz_count 7next 7stringify 3sprintf a_chk 4sert 8_fail 9perror_fail 2backtrace b_symbols j_fd
3sd_getpgrp 3zero 2check_rhosts_file:4 4k_fail 3lone 5se 3msg_nxthdr 3onfstr_chk 5nect 3type_b_loc
8get_mb_cur_max 8tolower_loc aupper_loc 3xa_at_quick_exit 8exit 6finalize 6thread_atexit_impl
3yg_profile_func_enter kxit 2daylight:4=daylight 3cgettext 3gettext 3printf_chk 3up2 5locale 2endmntent
3rrno_location 3xplicit_bzero_chk 2fbufsize 3cntl 3delt_chk 8warn 3entry__ 3fs 3gets_chk 8unlocked_chk
6ws_chk 9unlocked_chk 3inite 8f 8l 3lbf 3ork 3pending 4rintf_chk 4u_control:2 5rge 3read_chk 8unlocked_chk
7able 7ing 5elocale 3setlocking 3wprintf_chk 4ritable 7ing 3xstat 864 8at a64 2getauxval 5cwd_chk 5delim
6omainname_chk 5groups_chk 5hostname_chk 5login_r_chk 5mntent_r 5pagesize 6gid 6id 5s_chk 5timeofday 5wd_chk
3mtime_r 2h_errno_location 2isalnum_l 6pha_l 5scii_l 4blank_l 4cntrl_l 5type 4digit_l 4graph_l 4inf 7f 7l
4lower_l 4nan 7f 8128 7l 4oc99_fscanf awscanf 9scanf ascanf awscanf 9vfscanf bwscanf ascanf bscanf bwscanf
awscanf 9wscanf 4print_l 5unct_l 4space_l 4upper_l 4walnum_l 7pha_l 5blank_l 5cntrl_l 6type a_l 5digit_l
5graph_l 5lower_l 5print_l 6unct_l 5space_l 5upper_l 5xdigit_l 4xdigit_l 3validuser 2libc_allocate_rtsig
7calloc 8urrent_sigrtmax lin 7free bres 7init_first 7mallinfo boc cpt 8emalign 7pvalloc 7realloc 7sa_len
8ingle_threaded:1 8tart_main 7valloc 3ongjmp_chk 3seek 3xstat 864 2mbrlen 5towc 4snrtowcs_chk 5rtowcs_chk
5towcs_chk 3emcmpeq 6py_chk 5move_chk 5pcpy 9_chk 5set_chk 3onstartup 3q_open_2 2nanosleep 3ewlocale
3l_langinfo_l 3ss_configure_lookup 6hostname_digits_dots 2obstack_printf_chk avprintf_chk 3pen 664 8_2 6_2
6at64_2 8_2 3verflow 2pipe 3oll 6_chk 4six_getopt 3poll_chk 3read64 9_chk 7_chk 4intf_chk 9fp
4ofile_frequency 3thread_cleanup_routine akey_create aregister_cancel p_defer aunregister_cancel r_restore
cwind_next 4sname_r_chk 3write64 2rawmemchr 3ead 6_chk 6link_chk aat_chk 5lpath_chk 4cv_chk 6from_chk
4gister_atfork 4s_init 6nclose 7init 6randomid 6state 2sbrk 3ched_cpualloc bcount bfree 8get_priority_max
min bparam bscheduler 8setscheduler 8yield 3elect 4nd 4tmntent 5pgid 3igaction 5nbit 9f 9l 5pause 5setjmp
6uspend 3nprintf_chk 3printf_chk 3tack_chk_fail 5tfs 4pcpy 8_chk 5ncpy 9_chk 4rcasecmp c_l 9str 7t_chk
6oll_l 6py_chk 5dup 5error_r 5fmon_l 6time_l 5ncasecmp_l 8t_chk 7py_chk 6dup 5sep_g 5tod_internal 9l
7f128_internal 8_internal 9l 7k_r 7l_internal 9l 8d_internal al 8l_internal al 7ul_internal al 9l_internal
bl 5verscmp 5xfrm_l 3wprintf_chk 3ysconf 5log_chk 5v_signal 2toascii_l 4lower_l 4upper_l 4wctrans b_l
5lower_l 5upper_l 3tyname_r_chk 2uflow 3nderflow 3selocale 2vasprintf_chk 3dprintf_chk 3fork 4printf_chk
4scanf 4wprintf_chk 3printf_chk 3snprintf b_chk 4printf_chk 4scanf 4wprintf_chk 4yslog_chk 3wprintf_chk
2wait 6pid 3cpcpy_chk 5ncpy_chk 4rtomb_chk 4scasecmp_l 7t_chk 6oll_l 6py_chk 5ftime_l 5ncasecmp_l 8t_chk
7py_chk 6rtombs_chk 5rtombs_chk 5tod_internal 9l 7f128_internal 8_internal 9l 7l_internal 9l 8d_internal al
8l_internal al 7mbs_chk 7ul_internal al 9l_internal bl 5xfrm_l 4tomb_chk 5rans_l 5ype_l 3memcpy_chk
6move_chk 6pcpy_chk 6set_chk 3overflow 3printf_chk 3rite 3uflow 4nderflow 2x86_get_cpuid_feature_leaf 3mknod
8at 3pg_basename 6sigpause 7trerror_r 3stat 764 1dl_find_object 4mcount_wrapper i_check 1exit 1flushlbf
1libc_intl_domainname:5 2ongjmp 1mcleanup 3ount 1nl_default_dirname:18 4msg_cat_cntr:4 1obstack_allocated_p
9begin e_1 9free 9memory_used 9newchunk 1pthread_cleanup_pop iush 1setjmp 1tolower 3upper 0a64l 1bort 2s
1ccept 64 4ss 3t 1ddmntent 3severity 2jtime 7x 1io_cancel a64 4error 964 4fsync 964 4init 4read 864 6turn
a64 4suspend b64 4write 964 1larm 2igned_alloc 2phasort 1rc4random a_buf buniform 2gp_err_exit_status:4 8or
5failure 5help 5parse 5state_help 5usage 3z_add 8_sep 6ppend 5count 6reate b_sep 5delete 5extract 5insert
5next 5replace 5stringify 1sctime 7_r 2printf 1tof 3i 3l 4l 0backtrace 9_symbols h_fd 2sename 1cmp 2opy 1ind
4_textdomain_codeset 4resvport 4textdomain 1rk 1sd_signal 2earch 1towc 1zero 0c16rtomb 132rtomb 18rtomb
1all_once 4oc 2nonicalize_file_name 2pget 3set 2tclose 3gets 3open 1fgetispeed 5ospeed 2makeraw 2setispeed
5ospeed 5speed 1hdir 2flags 2mod 2root 1learenv 6rr 8_unlocked 2ock 5_adjtime 6getcpuclockid 9res 9time
6nanosleep 6settime 3ne 3se 5_range 5dir 5from 5log 1nd_broadcast 4destroy 4init 4signal 4timedwait 4wait
1onfstr 3nect 2py_file_range 4sign 8f 8l 1reat 564 1termid 2ime 5_r 1userid 0daemon 2ylight:4 1cgettext
2ngettext 1elete_module 1gettext 1ifftime 2rfd 3name 2v 1l_iterate_phdr 2addr 61 2close 2error 2info 2mopen
2sym 2vsym 1n_comp 3expand 3skipname 2gettext 1printf 1rand48 7_r 1up 32 33 3locale 1ysize 0eaccess 1cvt 4_r
1ndaliasent 3fsent 3grent 3hostent 3mntent 3netent 6grent 3protoent 4went 3rpcent 3servent 4gent 4pent
3ttyent 3usershell 4tent 5xent 2vz_add 5entry 5get 5merge 5remove 5strip 1poll_create c1 7tl 6pwait b2 6wait
1rand48 7_r 2r 3or 5_at_line 6message_count:4 6one_per_line:4 3x 1ther_aton a_r 6hostton 6line 6ntoa a_r
9host 1uidaccess 1ventfd 7_read 8write 1xecl 5e 5p 4v 5e 6at 5p 6e 2it 2plicit_bzero 0faccessat 2llocate 964
2notify_init 9mark 1chdir 3flags 3mod 6at 3own 6at 2loseall 2ntl64 2vt 4_r 1datasync 2opendir 1eof
4_unlocked 2rror 6_unlocked 2xecve 1flush 6_unlocked 2s 3l 4l 1getc 5_unlocked 4grent 9_r 4pwent 9_r 4s
5_unlocked 5gent 9_r 5pent 9_r 4wc 6_unlocked 5s 6_unlocked 4xattr 1ileno 6_unlocked 2nite 6f 6l 1listxattr
2ock 5file 1memopen@2.22 2tmsg 1nmatch 1open64 2rk 4pty 1pathconf 2rintf 2utc 5_unlocked 4s 5_unlocked 4wc
6_unlocked 5s 6_unlocked 1read 5_unlocked 3e 4addrinfo 4ifaddrs 4locale 3movexattr 3open 764 3xp 5f 5l
1scanf 3onfig 2eek 5o 664 3txattr 2mount 2open 2pick 2tat 564 5at 764 5fs 764 5vfs 864 2ync 1tell 5o 664
2ime 2ok 2runcate 964 3ylockfile 2s64_children 7lose 6open 6read 6set 3_children 5lose 4open 4read 4set 2w
364 1unlockfile 2timens 6s 7at 1wide 2printf 2rite 6_unlocked 2scanf 0gai_cancel 4error 4strerror 5uspend
1cvt 1et_avphys_pages 4current_dir_name 4nprocs a_conf 4phys_pages 3addrinfo b_a 4liasbyname 8ent 4uxval 3c
4_unlocked 4har 7_unlocked 4ontext 4pu 4wd 3date 7_err:4 8r 4elim 5nts64 4irentries d64 4omainname
4tablesize 3egid 4ntropy 5v 4uid 3fsent 5file 5spec 3gid 4rent 5gid 5nam 5ouplist 8s 3hostbyaddr 9name d2
7ent 7id 7name 3ifaddrs 4pv4sourcefilter 4timer 3line 4oadavg 5gin 8_r 3mntent 9_r 3nameinfo 4etbyaddr 8name
6ent 6grent b_r 3opt 6_long b_only 3pagesize 5ss 4eername 4gid 5rp 4id 4pid 4riority 5otobyname bumber 8ent
4t 4w 5ent 5nam 5uid 3random 4esgid 6uid 4pcbyname 9umber 6ent 4usage 3s 4ervbyname 9port 7ent 4gent 8_r
5nam 8_r 4id 4ockname 7opt 5urcefilter 4pent 5nam 4ubopt 3text 4id 5meofday 4tyent 6nam 3uid 4sershell 4tent
8_r 5id 7_r 5line 9_r 5mp 7x 5xent 6id 6line 3w 4c 5_unlocked 5har 8_unlocked 4d 3xattr 1lob64@2.27 4@2.27
4_pattern_p 4free 864 1mtime 6_r 1nu_dev_major akedev 9inor 4get_libc_release dversion 1rantpt 2oup_member
1signal 1tty 0h_nerr:4 1asmntopt 1create 7_r 1destroy 8_r 1error 1search 7_r 2trerror 1tonl 4s 0iconv
5_close 6open 1f_freenameindex 3indextoname 3nameindex 7toindex 1maxabs 4div 1n6addr_any:16 8loopback:16
2dex 2et6_opt_append afind dish aget_val ainit anext aset_val 9ion_alloc eppend dfind dinit dnext dspace
6rth_add agetaddr ainit areverse asegments bpace 4_addr 6ton 5lnaof 5makeaddr 5netof 8work 6sap_addr antoa
6toa 8p 5pton 2it_module 4groups 4state 9_r 2netgr 2otify_add_watch 8init c1 8rm_watch 2sque 1octl 2perm 3l
1ruserok 8_af 1salnum 7_l 4pha 7_l 3scii 3tty 2blank 7_l 2cntrl 7_l 3type 2digit 7_l 2fdtype 2graph 7_l 2inf
5f 5l 2lower 7_l 2nan 5f 5l 2print 7_l 3unct 7_l 2space 7_l 2upper 7_l 2walnum 8_l 5pha 8_l 3blank 8_l
3cntrl 8_l 4type 8_l 3digit 8_l 3graph 8_l 3lower 8_l 3print 8_l 4unct 8_l 3space 8_l 3upper 8_l 3xdigit 9_l
2xdigit 8_l 0jrand48 7_r 0kill 4pg 1logctl 0l64a 1abs 1chmod 3own 2kpwdf 2ong48 7_r 1dexp 5f 5l 2iv 1find
1getxattr 1ink 4at 2o_listio64@2.34 a@2.34 2sten 4xattr 1labs 2div 2istxattr 1ocaleconv 5time 9_r 3kf 564
2gin 5_tty 3out 3wtmp 2ngjmp 1rand48 7_r 2emovexattr 1search 3ek 564 3txattr 2tat 564 1utimes 0madvise
2kecontext 2llinfo 82 4oc 6_info 7stats 7trim 7usable_size 5pt 1blen 2rlen 3toc16 632 68 5wc 2sinit 3nrtowcs
3rtowcs 3towcs 2towc 1check 6_check_all 7pedantic 2ount 1emalign 3ccpy 4hr 4mp 3fd_create 4rob 3mem 4ove
3pcpy 3rchr 3set 1incore 1kdir 5at 3temp 2fifo 6at 2nod 5at 2ostemp 864 8s 964 2stemp 764 7s 864 2temp 3ime
1lock 52 5all 1map 464 1odf 4f 4l 3ify_ldt 2ncontrol 3startup 2unt 5_setattr 2ve_mount 1probe 4tect 1q_close
3getattr 3notify 3open 3receive 3send 5tattr 3timedreceive 8send 3unlink 1rand48 7_r 2emap 1sgget 3rcv 3snd
2ync 1trace 2x_destroy 4init 4lock 4timedlock 5rylock 4unlock 1unlock 7all 3map 3trace 0name_to_handle_at
2nosleep 1ewlocale 1ftw64@2.3.3 4@2.3.3 1gettext 1ice 1l_langinfo b_l 1rand48 7_r 1s_name_compress 8ntop
8pack 9ton 8skip 8uncompress apack 1tohl 4s 2p_adjtime 4gettime bx 0obstack_exit_failure:4 8free 8printf
8vprintf 1n_exit 1pen 464 4_by_handle_at 5memstream 5tree 5wmemstream 4at 664 4dir 4log 4pty 2terr:4 3ind:4
3opt:4 0parse_printf_format 2thconf 2use 1error 3sonality 1idfd_getfd 6open 6send_signal 2pe 42 2vot_root
1key_alloc 5free 5get 5mprotect 5set 1oll 2six_fadvise 8llocate 6madvise 7emalign 6openpt 6spawn@2.15
b_file_actions_addchdir_np tlose xfrom_np sdup2 sfchdir_np sopen stcsetpgrp_np pdestroy pinit battr_destroy
ggetflags jpgroup jschedparam policy kigdefault mmask ginit gsetflags jpgroup jschedparam policy kigdefault
mmask bp@2.15 1poll 1rctl 2ead 564 5v 62 664 8v2 2intf 6_size b_info 2limit 764 2ocess_madvise 9release
8vm_readv bwritev 3fil 1select 2iginfo 4nal 1thread_attr_destroy dgetaffinity_np@2.34 gdetachstate
gguardsize ginheritsched gschedparam molicy iope higmask_np htack laddr lsize dsetaffinity_np@2.32
gdetachstate gguardsize ginheritsched gschedparam molicy iope higmask_np htack laddr lsize 8barrier_destroy
ginit gwait fattr_destroy kgetpshared kinit ksetpshared 8cancel 9lockjoin_np 9ond_broadcast@2.3.2 dclockwait
ddestroy@2.3.2 dinit@2.3.2 dsignal@2.3.2 dtimedwait@2.3.2 dwait@2.3.2 cattr_destroy hgetclock kpshared hinit
hsetclock kpshared 8detach 8equal 9xit 8getaffinity_np@2.32 cttr_default_np gnp bconcurrency cpuclockid
bname_np bschedparam cpecific 8join 8key_create cdelete 9ill@2.34 8mutex_clocklock fonsistent edestroy
egetprioceiling einit elock esetprioceiling etimedlock frylock eunlock dattr_destroy igetprioceiling notocol
mshared lrobust ltype iinit isetprioceiling notocol mshared lrobust ltype 8once 8rwlock_clockrdlock kwrlock
fdestroy finit frdlock ftimedrdlock kwrlock gryrdlock iwrlock funlock fwrlock eattr_destroy jgetkind_np
mpshared jinit jsetkind_np mpshared 8self ataffinity_np@2.34 cttr_default_np bcancelstate htype concurrency
bname_np bschedparam hrio cpecific 9igmask bqueue 9pin_destroy dinit dlock dtrylock dunlock 8testcancel
9imedjoin_np 9ryjoin_np 2race 2sname 7_r 1utc 4_unlocked 4har 7_unlocked 3env 3grent 3pwent 3s 4gent 4pent
3utline 5xline 3w 4c 5_unlocked 5har 8_unlocked 1valloc 1write 664 6v 72 764 9v2 0qecvt 5_r 1fcvt 5_r 1gcvt
1sort 5_r 1uick_exit@2.24 2otactl 0raise 2nd 4_r 4om 6_r 2wmemchr 1cmd 4_af 1e_comp 7ile_fastmap bpattern
3exec 3match 8_2 5x_failures:4 3search 9_2 5t_registers 7syntax 2ad 4ahead 4dir 7_r 4link 8at 4v 3lloc
7array 4path@2.3 2boot 2cv 4from 4mmsg 5sg 2gcomp 3error 4xec@2.3.4 3free 3ister_printf_function gmodifier
gspecifier gtype 2map_file_pages 3ove 6xattr 3que 2name 6at 82 2s_dnok 4hnok 4mailok 5kquery 4nmkquery
5query adomain 5search 7nd 4ownok 4query 9domain 4search 6nd 2voke 2wind 6dir 2xec 5_af 5options:4 1index
1mdir 1pmatch 1resvport 9_af 1userok 7_af 5pass 0sbrk 1calbn 6f 6l 3ndir 7at 964 4f 2hed_get_priority_max
kin 9affinity@2.3.4 9cpu 9param 9scheduler 6rr_get_interval 6setaffinity@2.3.4 9param 9scheduler 6yield
1ecure_getenv 2ed48 6_r 3kdir 2lect 2m_clockwait 7se 4destroy 4open 4timedwait 4unlink 3get 3op 3timedop 2nd
4file 864 4mmsg 5sg 4to 2taliasent 3buf 6fer 3context 3domainname 3egid 4nv 4uid 3fsent 5gid 5uid 3gid 4rent
5oups 3hostent 7id 7name 3ipv4sourcefilter 4timer 3jmp 3linebuf 4ocale 5gin 6mask 3mntent 3netent 6grent 4s
3pgid 5rp 4riority 5otoent 4went 3regid 5sgid 6uid 5uid 4limit 964 4pcent 3servent 4gent 4id 4ockopt
5urcefilter 4pent 4tate 8_r 3timeofday 4tyent 3uid 4sershell 4tent 5xent 3vbuf 3xattr 1getsgent 9_r 5pent
9_r 1hm_open 4unlink 3at 3dt 3get 2utdown 1igabbrev_np 4ction 4ddset 4ltstack 4ndset 3block 3delset 5scr_np
3emptyset 3fillset 3getmask 3hold 3ignore 4nterrupt 4semptyset 5member 3longjmp 3nal 6fd 3orset 3pause
4ending 4rocmask 3queue 3relse 5turn 3set 6mask 4tack 4uspend 3timedwait 3wait 7info 1leep 1nprintf
1ockatmark 4et 6pair 1plice 2rintf 3ofil 1rand 548 7_r 5om 7_r 1scanf 2ignal 1tat 464 4fs 664 4vfs 764 4x
2pcpy 3ncpy 2rcasecmp a_l 7str 5t 4hr 6nul 4mp 4oll 7_l 4py 4spn 3dup 3error 8_l 9r 8desc_np 8name_np 3fmon
7_l 4romd 7f 8128 832 ax 864 ax 7l 5y 4time 8_l 3len 3ncasecmp b_l 6t 5mp 5py 4dup 4len 3pbrk 4time 8_l
3rchr 3sep 4ignal 4pn 4tr 3tod 6_l 5f 6128 9_l 632 8_l 8x 9_l 664 8_l 8x 9_l 6_l 5imax 5k 6_r 5l 6_l 6d 7_l
6l 7_l 5q 5ul 7_l 7l 8_l 6max 6q 3verscmp 3xfrm 7_l 2ty 1wab 3pcontext 4off 5n 2printf 2scanf 1ymlink 7at
2nc 4_file_range 4fs 2scall 4onf 3info 3log 3tem 3v_signal 0tcdrain 2flow 4ush 2getattr 5pgrp 5sid
2sendbreak 4tattr 5pgrp 1delete 3stroy 1ee 2lldir 2mpnam 2xtdomain 1find 1gkill 1hrd_create 6urrent 5detach
5equal 6xit 5join 5sleep 5yield 1ime 4gm 4local 4rfd_create 8gettime 8settime 4s 5pec_get cres 1mpfile64
3nam 6_r 1oascii 2lower 7_l 2upper 7_l 2wctrans 9_l 3lower 8_l 3upper 8_l 1runcate 864 1search 2s_create
4delete 4get 4set 1tyname 7_r 3slot 1walk 5_r 1zset 0ualarm 1lckpwdf 2imit 1mask 2ount 62 1name 2getc 5wc
2link 6at 3ockpt 2setenv 3hare 1pdwtmp 7x 1selocale 2leep 1time 5nsat 5s 2mpname 4xname 0valloc 2sprintf
1dprintf 1err 4x 3sionsort 1fork 2printf 2scanf 2wprintf 3scanf 1hangup 1limit 1msplice 1printf 1scanf
2nprintf 2printf 2scanf 2wprintf 3scanf 2yslog 1warn 5x 2printf 2scanf 0wait 43 44 4id 4pid 2rn 4x 1cpcpy
3ncpy 2rtomb 2scasecmp a_l 5t 4hr 6nul 4mp 4oll 7_l 4py 4spn 3dup 3ftime 8_l 3len 3ncasecmp b_l 6t 5mp 5py
4len 4rtombs 3pbrk 3rchr 4tombs 3spn 4tr 3tod 6_l 5f 6128 9_l 632 8_l 8x 9_l 664 8_l 8x 9_l 6_l 5imax 5k 5l
6_l 6d 7_l 6l 7_l 5mbs 5q 5ul 7_l 7l 8_l 6max 6q 3wcs 4idth 3xfrm 7_l 2tob 4mb 3rans 7_l 3ype 6_l 2width
1memchr 5mp 5py 4move 4pcpy 4set 1ordexp 4free 1printf 1rite 5v 1scanf
`,
    x86_64: `
0_IO_2_1_stderr_:224 bin_:224 bout_:224 4do_write 4fclose 5dopen 5getpos b64 5ile_attach 9close_it 9fopen
9init 9jumps:168 9overflow 9seekoff btbuf aync 9underflow 9write 9xsputn 5open 5setpos b64 4list_all:8
4popen 5roc_close 9open 4wfile_jumps:168 1_arch_prctl 2curbrk:8 2environ:8=environ
2progname:8=program_invocation_short_name a_full:8 2rcmd_errstr:8 2timezone:8=timezone 3zname:16
1environ:8=environ 1nl_domain_bindings:8 1res_hconf:72 0alphasort64 1rch_prctl 2gp_program_bug_address:8
dversion:8 k_hook:8 0chown 0dlopen 0environ:8 1rror_print_progname:8 0fclose 2ntl 1dopen 1getpos 764 1open
5cookie 1setpos 764 0getaliasbyname_r 8ent_r 3grent_r 5gid_r 5nam_r 3hostbyaddr_r 9name2_r d_r 7ent_r
3netbyaddr_r 8name_r 6ent_r 3protobyname_r bumber_r 8ent_r 4went_r 5nam_r 5uid_r 3rlimit 964 4pcbyname_r
9umber_r 6ent_r 3servbyname_r 9port_r 7ent_r 4pent_r 5nam_r 0h_errlist:40 0memcpy@2.14 1sgctl
0obstack_alloc_failed_handler:8 1ptarg:8 0pclose 1open 2six_fadvise64 8llocate64
1rogram_invocation_name:8=__progname_full jshort_name:8 1thread_attr_init 8create 0re_syntax_options:8
2addir64 9_r 0scandir64 1em_getvalue 4init 4post 4trywait 4wait 3ctl 1hmctl 1tderr:8 3in:8 3out:8
0timer_create@2.34 6delete@2.34 6getoverrun@2.34 9time@2.34 6settime@2.34 4zone:8 1mpfile 1zname:16=__tzname
0versionsort64
`,
    i386: `
0_IO_2_1_stderr_:152 bin_:152 bout_:152 4do_write@2.1 4fclose@2.1 5dopen@2.1 5getpos64@2.2 b@2.2
5ile_attach@2.1 9close_it@2.1 9fopen@2.1 9init@2.1 9jumps:84 9overflow@2.1 9seekoff@2.1 btbuf@2.1 aync@2.1
9underflow@2.1 9write@2.1 9xsputn@2.1 5open@2.1 5setpos64@2.2 b@2.2 4list_all:4 4popen@2.1 5roc_close@2.1
9open@2.1 4stderr_:80 7in_:80 7out_:80 4wfile_jumps:84 1__adjtimex64 3brk_addr:4=__curbrk 2adjtime64
3io_suspend_time64 2clock_adjtime64 8getres64 btime64 8nanosleep_time64 8settime64 3nd_timedwait64 3time64
9_r 3urbrk:4 2deregister_frame i_info 3ifftime64 2environ:4=environ 3poll_pwait2_time64 2fcntl_time64
3rame_state_for 3stat64_time64 7at64_time64 3ts64_children_time64 9lose_time64 8open_time64 8read_time64
8set_time64 4w64_time64 3utimens64 8s64 9at64 2gai_suspend_time64 3etitimer64 5rusage64 5sockopt64
5timeofday64 3lob64_time64 6free64_time64 3mtime64 a_r 2ioctl_time64 2localtime64 d_r 3stat64_time64
3utimes64 2mktime64 3q_timedreceive_time64 asend_time64 3sgctl64 3tx_timedlock64 2nanosleep64 3ftw64_time64
3tp_gettime64 dx64 2ppoll64 3rctl_time64 4ogname:4 a_full:4=program_invocation_name 3select64
3thread_clockjoin_np64 bond_clockwait64 ftimedwait64 amutex_clocklock64 gtimedlock64 arwlock_clockrdlock64
mwrlock64 htimedrdlock64 mwrlock64 atimedjoin_np64 2rcmd_errstr:4 3ecvmmsg64 7sg64 4gister_frame g_info
l_table htable 2sched_rr_get_interval64 3elect64 4m_clockwait64 6timedwait64 5ctl64 5timedop64 4ndmmsg64
7sg64 4titimer64 5sockopt64 5timeofday64 3hmctl64 3igtimedwait64 3tat64_time64 2thrd_sleep64 3ime64 6gm64
6r_gettime64 8settime64 7fd_gettime64 asettime64 6spec_get64 eres64 6zone:4=timezone 3zname:8=tzname
2utime64 7nsat64 7s64 2wait3_time64 64_time64 1environ:4=environ 1nl_domain_bindings:4 1res_hconf:48
0alphasort64@2.2 1rgp_program_bug_address:4 dversion:4 k_hook:4 0chown@2.1 0dlopen@2.34 0environ:4
1rror_print_progname:4 0fclose@2.1 2ntl@2.28 1dopen@2.1 1getpos64@2.2 7@2.2 1open@2.1 5cookie@2.2
1setpos64@2.2 7@2.2 0getaliasbyname_r@2.1.2 8ent_r@2.1.2 3grent_r@2.1.2 5gid_r@2.1.2 5nam_r@2.1.2
3hostbyaddr_r@2.1.2 9name2_r@2.1.2 d_r@2.1.2 7ent_r@2.1.2 3netbyaddr_r@2.1.2 8name_r@2.1.2 6ent_r@2.1.2
3protobyname_r@2.1.2 bumber_r@2.1.2 8ent_r@2.1.2 4went_r@2.1.2 5nam_r@2.1.2 5uid_r@2.1.2 3rlimit64@2.2 9@2.2
4pcbyname_r@2.1.2 9umber_r@2.1.2 6ent_r@2.1.2 3servbyname_r@2.1.2 9port_r@2.1.2 7ent_r@2.1.2 4pent_r@2.1.2
5nam_r@2.1.2 0h_errlist:20 0memcpy 1sgctl@2.2 0obstack_alloc_failed_handler:4 1ptarg:4 0pclose@2.1 1open@2.1
2six_fadvise64@2.3.3 8llocate64@2.3.3 1rogram_invocation_name:4 jshort_name:4=__progname
1thread_attr_init@2.1 8create@2.34 0re_syntax_options:4 2addir64@2.2 9_r@2.2 0scandir64@2.2
1em_getvalue@2.34 4init@2.34 4post@2.34 4trywait@2.34 4wait@2.34 3ctl@2.2 1hmctl@2.2 1tderr:4 3in:4 3out:4
0timer_create 6delete 6getoverrun 9time 6settime 4zone:4 1mpfile@2.1 1zname:8 0versionsort64@2.2 1m86@2.3.4
`,
  },
  "libm.so.6": {
    both: `
0__clog10 8f 8l 2finite 8f 9128 8l 3pclassify cf d128 cl 2iscanonicall 4eqsig 9f a128 9l 4inff128 4signaling
df e128 dl 2signbit 9f a128 9l 6gam:4=signgam 0acos 4f 5128 532 7x 564 7x 4h 5f 6128 632 8x 664 8x 5l 4l
1sin 4f 5128 532 7x 564 7x 4h 5f 6128 632 8x 664 8x 5l 4l 1tan 42 5f 6128 632 8x 664 8x 5l 4f 5128 532 7x
564 7x 4h 5f 6128 632 8x 664 8x 5l 4l 0cabs 4f 5128 532 7x 564 7x 4l 2cos 5f 6128 632 8x 664 8x 5h 6f 7128
732 9x 764 9x 6l 5l 2nonicalize cf d128 d32 fx d64 fx cl 2rg 4f 5128 532 7x 564 7x 4l 2sin 5f 6128 632 8x
664 8x 5h 6f 7128 732 9x 764 9x 6l 5l 2tan 5f 6128 632 8x 664 8x 5h 6f 7128 732 9x 764 9x 6l 5l 1brt 4f 5128
532 7x 564 7x 4l 1cos 4f 5128 532 7x 564 7x 4h 5f 6128 632 8x 664 8x 5l 4l 1eil 4f 5128 532 7x 564 7x 4l 2xp
4f 5128 532 7x 564 7x 4l 1imag 5f 6128 632 8x 664 8x 5l 1log 410 6f 7128 732 9x 764 9x 6l 4f 5128 532 7x 564
7x 4l 1onj 4f 5128 532 7x 564 7x 4l 2pysign 8f 9128 932 bx 964 bx 8l 2s 3f 4128 432 6x 464 6x 3h 4f 5128 532
7x 564 7x 4l 3l 1pow 4f 5128 532 7x 564 7x 4l 2roj 5f 6128 632 8x 664 8x 5l 1real 5f 6128 632 8x 664 8x 5l
1sin 4f 5128 532 7x 564 7x 4h 5f 6128 632 8x 664 8x 5l 4l 2qrt 5f 6128 632 8x 664 8x 5l 1tan 4f 5128 532 7x
564 7x 4h 5f 6128 632 8x 664 8x 5l 4l 0daddl 1divl 1fmal 1mull 1rem 4f 4l 1sqrtl 2ubl 0erf 3c 4f 5128 532 7x
564 7x 4l 3f 4128 432 6x 464 6x 3l 1xp10 5f128 632 8x 664 8x 6@2.32 5l 32@2.29 4f128 532 7x 564 7x 5@2.27 4l
3@2.29 3f128 432 6x 464 6x 4@2.27 3l 3m1 5f 6128 632 8x 664 8x 5l 0f32addf128 732x 764 9x 3divf128 732x 764
9x 3fmaf128 732x 764 9x 3mulf128 732x 764 9x 3sqrtf128 832x 864 ax 4ubf128 732x 764 9x 3xaddf128 864 ax
4divf128 864 ax 4fmaf128 864 ax 4mulf128 864 ax 4sqrtf128 964 bx 5ubf128 864 ax 164addf128 764x 3divf128
764x 3fmaf128 764x 3mulf128 764x 3sqrtf128 864x 4ubf128 764x 3xaddf128 4divf128 4fmaf128 4mulf128 4sqrtf128
5ubf128 1abs 4f 5128 532 7x 564 7x 4l 2dd 4l 1dim 4f 5128 532 7x 564 7x 4l 3v 4l 1eclearexcept
2disableexcept 2enableexcept 2getenv 6xcept bflag 5mode 5round 2holdexcept 2raiseexcept 2setenv 6xcept bflag
5mode 5round 2testexcept cflag 2updateenv 1fma 4l 1inite 6f 6l 1loor 5f 6128 632 8x 664 8x 5l 1ma 3f 4128
432 6x 464 6x 3l 3x 4f 5128 532 7x 564 7x 4imum 8_mag c_num gf h128 h32 jx h64 jx gl cf d128 d32 fx d64 fx
cl 9num cf d128 d32 fx d64 fx cl 8f 9128 932 bx 964 bx 8l 4l 4mag 7f 8128 832 ax 864 ax 7l 2in 4f 5128 532
7x 564 7x 4imum 8_mag c_num gf h128 h32 jx h64 jx gl cf d128 d32 fx d64 fx cl 9num cf d128 d32 fx d64 fx cl
8f 9128 932 bx 964 bx 8l 4l 4mag 7f 8128 832 ax 864 ax 7l 2od 4f 5128 532 7x 564 7x 4l 2ul 4l 1rexp 5f 6128
632 8x 664 8x 5l 2omfp 6f 7128 732 9x 764 9x 6l 6x 7f 8128 832 ax 864 ax 7l 1sqrt 5l 2ub 4l 0gamma 5f 5l
1etpayload af b128 b32 dx b64 dx al 0hypot@2.35 5f128 632 8x 664 8x 6@2.35 5l 0ilogb 5f 6128 632 8x 664 8x
5l 0j0 2f 3128 332 5x 364 5x 2l 11 2f 3128 332 5x 364 5x 2l 1n 2f 3128 332 5x 364 5x 2l 0ldexp 5f 6128 632
8x 664 8x 5l 1gamma@2.23 6_r 6f128 a_r 732 9_r 9x a_r 764 9_r 9x a_r 7@2.23 7_r 6l@2.23 7_r 1logb 5f 6128
632 8x 664 8x 5l 2rint 6f 7128 732 9x 764 9x 6l 3ound 7f 8128 832 ax 864 ax 7l 1og10 5f 6128 632 8x 664 8x
5l 4p 5f 6128 632 8x 664 8x 5l 32@2.29 4f128 532 7x 564 7x 5@2.27 4l 3@2.29 3b 4f 5128 532 7x 564 7x 4l
3f128 432 6x 464 6x 4@2.27 3l 1rint 5f 6128 632 8x 664 8x 5l 2ound 6f 7128 732 9x 764 9x 6l 0modf 4f 5128
532 7x 564 7x 4l 0nan 3f 4128 432 6x 464 6x 3l 1earbyint 9f a128 a32 cx a64 cx 9l 2xtafter 9f a128 a32 cx
a64 cx 9l 4down 8f 9128 932 bx 964 bx 8l 4toward af al 4up 6f 7128 732 9x 764 9x 6l 0pow@2.29 3f128 432 6x
464 6x 4@2.27 3l 0remainder 9f a128 a32 cx a64 cx 9l 3quo 6f 7128 732 9x 764 9x 6l 1int 4f 5128 532 7x 564
7x 4l 1ound 5even 9f a128 a32 cx a64 cx 9l 5f 6128 632 8x 664 8x 5l 0scalb 5f 5l 6n 7f 8128 832 ax 864 ax 7l
5n 6f 7128 732 9x 764 9x 6l 1etpayload af b128 b32 dx b64 dx al asig df e128 e32 gx e64 gx dl 1igngam:4
4ificand bf bl 2n 3cos 6f 7128 732 9x 764 9x 6l 3f 4128 432 6x 464 6x 3h 4f 5128 532 7x 564 7x 4l 3l 1qrt 4f
5128 532 7x 564 7x 4l 0tan 3f 4128 432 6x 464 6x 3h 4f 5128 532 7x 564 7x 4l 3l 1gamma 6f 7128 732 9x 764 9x
6l 1otalorder@2.31 af128@2.31 b32@2.31 dx@2.31 b64@2.31 dx@2.31 b@2.31 al@2.31 amag@2.31 df128@2.31 e32@2.31
gx@2.31 e64@2.31 gx@2.31 e@2.31 dl@2.31 1runc 5f 6128 632 8x 664 8x 5l 0ufromfp 7f 8128 832 ax 864 ax 7l 7x
8f 9128 932 bx 964 bx 8l 0y0 2f 3128 332 5x 364 5x 2l 11 2f 3128 332 5x 364 5x 2l 1n 2f 3128 332 5x 364 5x
2l
`,
    x86_64: `
`,
    i386: `
0__expl 5m1l
`,
  },
};
