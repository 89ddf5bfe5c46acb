# bash completion for rdfxml2nt(1)

_rdfxml2nt() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices
    local options='--base= --output= --output-dir= --update --include= --jobs= --part= --keep-going --recover --namespace=
        --quiet --dialect= --bags= --resources= --strict --encoding= --count --ascii --quads
        --blank-prefix= --canonical --check --infer --schema= --help --version'

    # bash makes three words of --name=value.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $option in
    --dialect) choices='auto 1999 modern' ;;
    --bags) choices='named all' ;;
    --encoding) choices='UTF-8 UTF-16 ISO-8859-1 windows-1252' ;;
    *) [[ $word == -* ]] && choices=$options ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word")
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    return 0
}

complete -o default -F _rdfxml2nt rdfxml2nt
