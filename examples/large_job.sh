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

# die(message: string) -> never
die() {
  echo "large_job.sh: $1" >&2
  exit 2
}

[[ $# -ge 3 && ($1 == parallel || $1 == slurm) ]] || die "usage: large_job.sh parallel|slurm REQUESTS DIRECTORY [OPTION...]"
[[ -f $2 && -r $2 ]] || die "$2 is not a file that can be read"
[[ $(head -c 4 "$2" | tr -d '\0' | wc -c) -eq $(head -c 4 "$2" | wc -c) ]] ||
  die "$2 is not UTF-8, so it cannot be cut into lines; convert it with iconv"
mkdir -p "$3"
directory=$(cd "$3" && pwd)
chunks=$directory/chunks

if [[ ! -d $chunks ]]; then
  rm -rf "$chunks.partial" "$directory/joblog"
  mkdir "$chunks.partial"
  cksum <"$2" >"$chunks.partial/checksum"
  split --lines "${CHUNK_LINES:-1000}" --numeric-suffixes --suffix-length 8 "$2" "$chunks.partial/"
  mv "$chunks.partial" "$chunks"
fi
[[ $(cksum <"$2") == "$(<"$chunks/checksum")" ]] || die "$3 belongs to other requests; use a new directory"
count=$(find "$chunks" -name '????????' -name '[0-9]*' -type f | wc -l)
((count > 0)) || exit 0

# The program that answers the chunk with a given number, on any machine.
cat >"$directory/answer.new" <<SCRIPT
#!/usr/bin/env bash
set -eu
cd $(printf %q "$PWD")
chunk=$(printf %q "$chunks")/\$(printf %08d "\${1:-\$SLURM_ARRAY_TASK_ID}")
[ -e "\$chunk.replies" ] && exit
partial=\$(mktemp "\$chunk.partial.XXXXXX")
${CURVEPROJ:-curveproj batch} <"\$chunk" >"\$partial"
sync "\$partial"
mv "\$partial" "\$chunk.replies"
SCRIPT
chmod +x "$directory/answer.new"
mv "$directory/answer.new" "$directory/answer"

if [[ $1 == parallel ]]; then
  seq 0 $((count - 1)) |
    parallel --quote --joblog "$directory/joblog" --resume-failed "${@:4}" "$directory/answer" >&2 || true
else
  sbatch --wait --array "0-$((count - 1))" --output "$directory/slurm-%a.log" "${@:4}" "$directory/answer" >&2 || true
fi

# replies() -> stdout: the name of each chunk's replies, in order, each ended by NUL
replies() {
  for ((i = 0; i < count; ++i)); do printf '%s/%08d.replies\0' "$chunks" "$i"; done
}

while IFS= read -rd '' file; do
  [[ -e $file ]] || die "some chunks are not answered yet; run the same command again"
done < <(replies)
replies | xargs -0 cat
