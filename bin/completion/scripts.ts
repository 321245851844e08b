// What each shell is given to load. Each asks `repro completion --line` about the command line up to
// the cursor, and offers files if that has nothing.

const BASH = `_repro() {
  local line=\${COMP_LINE:0:COMP_POINT} candidate before=
  # Bash replaces only what follows the last "=" of a word.
  local word=\${line##* }
  [[ $COMP_WORDBREAKS == *=* && $word == *=* ]] && before=\${word%=*}=
  COMPREPLY=()
  while IFS= read -r candidate; do
    COMPREPLY+=("\${candidate#"$before"}")
  done < <("\${1:-repro}" completion --line="$line" 2>/dev/null)
  [[ \${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -o default -F _repro repro`;

const ZSH = `_repro() {
  local -a found
  found=(\${(f)"$("\${words[1]}" completion --line="\${words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
  if (( ! $#found )); then
    compset -P '*[=,]'
    _files
  elif [[ $found[1] == *= ]]; then
    compadd -S '' -a found
  else
    compadd -a found
  fi
}
compdef _repro repro`;

const FISH = `function __repro_candidates
    set -l words (commandline -opc)
    set -l word (commandline -ct)
    set -l found ($words[1] completion --line="$words $word" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path "$word"
    end
end
complete -c repro -f -a '(__repro_candidates)'`;

export const SCRIPTS = { bash: BASH, zsh: ZSH, fish: FISH } as const;

export const SHELLS = Object.keys(SCRIPTS) as (keyof typeof SCRIPTS)[];
