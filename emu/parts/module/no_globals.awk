# Reads a part's symbols, from nm --format=sysv, and refuses variables that no snapshot would keep.
BEGIN { FS = " *[|] *" }
$NF ~ /^\.t?(data|bss)/ && $NF !~ /^\.data\.rel\.ro/ && $1 !~ /^(std::|DW\.ref\.|guard variable|\.L)/ {
  print ENVIRON["part"] ": error: '" $1 "' is a global or static variable, which going back would not restore; make it a member of the part, or constexpr"
  failed = 1
}
END { exit failed }
