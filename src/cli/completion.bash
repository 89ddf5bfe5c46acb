# bash completion for rdfxml2nt(1)

_rdfxml2nt() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} choices
    local options='--base= --shared-base= --any-name --include= --exclude= --archives
        --encoding= --namespace= --output= --output-dir= --keep-suffix --update --delete --compress
        --count --ascii --fix-terms --as-written --turtle --quads --graph= --blank-prefix= --skolem=
        --keep-going --recover --strict --fatal-warnings --ignore= --quiet --messages= --report=
        --dialect= --bags= --resources= --canonical --check --infer --schema= --jobs= --part=
        --help --version'

    # bash makes three words of --name=value.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    [[ $option =~ ^--(canonical|compress)$ && ${COMP_WORDS[COMP_CWORD]}${COMP_WORDS[COMP_CWORD - 1]} == *=* ]] && option+='='
    case $option in
    --dialect) choices='auto 1999 modern' ;;
    --bags) choices='named all' ;;
    --messages) choices='auto long short' ;;
    --compress=) choices='gzip bzip2 xz zstd' ;;
    --canonical=) choices=stable ;;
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
