#!/usr/bin/env bash
# Answers a large file of batch requests in chunks, on many cores or machines. Run it again to resume.
#
#   large_job.sh parallel REQUESTS DIRECTORY [options of GNU Parallel] > replies.jsonl
#   large_job.sh slurm    REQUESTS DIRECTORY [options of sbatch]       > replies.jsonl
#
# Every machine must see DIRECTORY at the same path. A chunk's replies get their final name only once they are
# complete, and only final names are collected, so each request has exactly one reply however often a run dies.
#
#   CURVEPROJ    the command that answers a chunk (default: curveproj batch)
#   CHUNK_LINES  requests in a chunk (default: 1000)
set -euo pipefail
unset CDPATH

# die(message: string) -> never
die() {
  echo "large_job.sh: $1" >&2
  exit 2
}

[[ $# -ge 3 && ($1 == parallel || $1 == slurm) ]] || die "usage: large_job.sh parallel|slurm REQUESTS DIRECTORY [OPTION...]"
[[ -f $2 && -r $2 ]] || die "$2 is not a file that can be read"
[[ $(head -c 4 <"$2" | tr -d '\0' | wc -c) -eq $(head -c 4 <"$2" | wc -c) ]] ||
  die "$2 is not UTF-8, so it cannot be cut into lines; convert it with iconv"
mkdir -p -- "$3"
directory=$(cd -- "$3" && pwd)
chunks=$directory/chunks
for file in /dev/stdout "$directory"/{answer,answer.new,joblog,slurm-*.log,chunks.partial}; do
  [[ ! $2 -ef $file ]] || die "$2 is also $file, which the job writes"
done
[[ ! -d $chunks.partial || -z $(find "$chunks.partial" -samefile "$(realpath -- "$2")") ]] ||
  die "$2 is in $chunks.partial, which the job removes"

if [[ ! -d $chunks ]]; then
  rm -rf "$chunks.partial"
  mkdir "$chunks.partial"
  cksum <"$2" >"$chunks.partial/checksum"
  split --lines "${CHUNK_LINES:-1000}" --numeric-suffixes --suffix-length 8 - "$chunks.partial/" <"$2"
  mv "$chunks.partial" "$chunks"
fi
[[ $(cksum <"$2") == "$(<"$chunks/checksum")" ]] || die "$3 belongs to other requests; use a new directory"
count=$(find "$chunks" -name '????????' -name '[0-9]*' -type f | wc -l)

# chunk_files(ending: string) -> stdout: a file's name for each chunk, in order, each ended by NUL
chunk_files() {
  for ((i = 0; i < count; ++i)); do printf '%s/%08d%s\0' "$chunks" "$i" "$1"; done
}

# unanswered() -> stdout: the number of each chunk that has no replies, one a line
unanswered() {
  for ((i = 0; i < count; ++i)); do
    printf -v file '%s/%08d.replies' "$chunks" "$i"
    [[ -e $file ]] || echo "$i"
  done
}

[[ $(chunk_files "" | xargs -0 -r cat | cksum) == "$(<"$chunks/checksum")" ]] ||
  die "a file of requests in $chunks is lost or changed; use a new directory"

# The program that answers the chunk with a given number, on any machine.
cat >"$directory/answer.new" <<SCRIPT
#!/usr/bin/env bash
set -eu
cd $(printf %q "$PWD")
chunk=$(printf %q "$chunks")/\$(printf %08d "\${1:-\$SLURM_ARRAY_TASK_ID}")
[ -e "\$chunk.replies" ] && exit
partial=\$(mktemp "\$chunk.partial.XXXXXX")
trap 'rm -f "\$partial"' EXIT
${CURVEPROJ:-curveproj batch} <"\$chunk" >"\$partial"
sync "\$partial"
mv "\$partial" "\$chunk.replies"
SCRIPT
chmod +x "$directory/answer.new"
mv "$directory/answer.new" "$directory/answer"

# The replies alone say what is done. The job log may be cut or out of date, so each run starts a new one.
pending=$(unanswered)
if [[ -n $pending && $1 == parallel ]]; then
  [[ $(parallel --version 2>/dev/null) == *"GNU parallel"* ]] ||
    die "GNU Parallel is not installed; on Debian and Ubuntu it is in the package parallel"
  # The program's name is an argument, since in a command GNU Parallel would replace any {} in it.
  parallel --joblog "$directory/joblog" "${@:4}" bash ::: "$directory/answer" :::: - <<<"$pending" >&2 || true
elif [[ -n $pending ]]; then
  command -v sbatch >/dev/null || die "sbatch is not installed; run this on a machine of the Slurm cluster"
  sbatch --wait --array "0-$((count - 1))" --output "${directory//%/%%}/slurm-%a.log" "${@:4}" "$directory/answer" >&2 || true
fi

[[ -z $(unanswered) ]] || die "some chunks are not answered yet; run the same command again"
chunk_files .replies | xargs -0 -r cat
