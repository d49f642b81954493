/* R looks for this name, and extendr registers the routines under another. */
void R_init_mztab_extendr(void *dll);

void R_init_mztab(void *dll) {
    R_init_mztab_extendr(dll);
}
