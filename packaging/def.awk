# Writes a module definition from the ordinals, nm's list of the archive, and nm's list of Cargo's
# import library. The variable `underscore` is what the processor puts before a C name.

BEGIN { print "LIBRARY " library "\nEXPORTS" }
FNR == 1 { file++ }
file == 1 && /^[0-9]/ { ordinal[$2] = $1 }
file == 2 { is_code[$3] = ($2 == "T") }
file == 3 && sub("^__imp_" underscore, "", $3) {
    # The others get numbers that no release of PROJ has used, so a program that asks for one of
    # those fails to load, and does not call a wrong function.
    number = $3 in ordinal ? ordinal[$3] : 1000 + others++
    print "    " $3 " @" number (is_code[underscore $3] ? "" : " DATA")
}
