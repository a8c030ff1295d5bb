"""shinai-relink on small programs whose library, or fault, is known."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOUBLE = "implicit double precision (a-h,o-z)"
SPLEV = "call splev(t,n,c,k,x,y,m,ier)"


def run(*words, directory=ROOT):
    command = [sys.executable, ROOT / "tools/relink/shinai_relink.py", *words]
    return subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)


def relink(*lines, options=(), **others):
    with tempfile.TemporaryDirectory() as directory:
        sources = {"main": "\n".join(["program old", *lines, "end"]), **others}
        for name, text in sources.items():
            Path(directory, f"{name}.f90").write_text(text + "\n")
        done = run(*options, *(f"{name}.f90" for name in sources), directory=directory)
        assert len(list(Path(directory).iterdir())) == len(sources), "it left files among the sources"
        return done


class Relink(unittest.TestCase):
    def links(self, done, *libraries):
        self.assertEqual((done.returncode, done.stdout.split()), (0, [f"-lshinai_{name}" for name in libraries]), done.stderr)

    def refuses(self, done, *texts, status=1):
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        for text in texts:
            self.assertIn(text, done.stderr)

    def test_each_example_gets_the_library_that_it_names(self):
        examples = list((ROOT / "fortran-examples").glob("*.f"))
        self.assertTrue(examples)
        for example in examples:
            self.links(run(example), re.search(r"-lshinai_(\w+)", example.read_text())[1])

    def test_every_symbol_can_be_found_on_the_migration_page(self):
        lines = (ROOT / "tools/drop-ins/symbols.txt").read_text().splitlines()
        names = {line.split()[1].rstrip("_") for line in lines if line and not line.startswith("#")}
        tables = (ROOT / "docs/migrating.md").read_text().split("\n## Find a routine")[1].split("\n### Not provided")[0]
        self.assertIn("dpchfe", names)
        self.assertEqual(names - set(re.findall(r"`(\w+)[`(]", tables)), set())

    def test_precision_and_edition_follow_from_the_arguments(self):
        self.links(relink(SPLEV), "fitpack_r4")
        self.links(relink(DOUBLE, SPLEV), "fitpack_r8")
        self.links(relink(SPLEV, options=["-fdefault-real-8"]), "fitpack_r8")
        self.links(relink(DOUBLE, "call splev(t,n,c,k,x,y,m,0,ier)"), "fitpack_scipy")
        self.links(relink(DOUBLE, "call splev(t,n,c,nc,k,x,y,m,0,ier)"), "fitpack_scipy111")

    def test_libraries_that_share_a_name_are_put_in_order(self):
        self.links(relink(SPLEV, "call splint(tau,g,t,n,k,q,b,iflag)"), "pppack_r4", "fitpack_r4")
        self.links(relink("v = bvalue(t,b,n,k,x,0) + splint(t,n,c,k,a,b,wrk)"), "fitpack_r4", "pppack_r4")

    def test_families_that_share_a_name_are_told_apart(self):
        recipes, fmm = "call spline(x,y,n,yp1,ypn,y2)", "call spline(n,x,y,b,c,d)"
        self.links(relink(recipes, "call splint(x,y,y2,n,u,v)"), "recipes_r4")
        self.links(relink(DOUBLE, fmm, "v = seval(n,u,x,y,b,c,d)"), "fmm_r8")
        self.links(relink(SPLEV, "call splint(x,y,y2,n,u,v)"), "recipes_r4", "fitpack_r4")
        self.links(relink(fmm, "call splint(x,y,y2,n,u,v)"), "fmm_r4", "recipes_r4")
        self.links(relink(recipes, "call splint(tau,g,t,n,k,q,b,iflag)"), "pppack_r4", "recipes_r4")
        self.refuses(relink(recipes, other=f"subroutine other\n{fmm}\nend"), "which is recipes_r4", "which is fmm_r4")
        self.refuses(relink("v = seval(s,x,xs,ss,n)"), "XFOIL")
        self.refuses(relink("call spline(x,y,yp1,ypn,y2)"), "Fortran 90 edition")
        self.refuses(relink("call bsplvd(t,k,x,ileft,v,nderiv)"), "SLATEC's routine")

    def test_gcvspl_and_fitpack_each_have_a_splder(self):
        woltring, dierckx = "v = splder(2,m,n,t,x,c,l,q)", "call splder(t,n,c,k,nu,x,y,m,wrk,ier)"
        self.links(relink(DOUBLE, "call gcvspl(x,y,ny,wx,wy,m,n,k,md,val,c,nc,wk,ier)", woltring), "gcvspl")
        self.links(relink(DOUBLE, "call cubgcv(x,f,df,n,y,c,ic,var,job,se,wk,ier)", dierckx), "fitpack_r8", "gcvspl")
        self.links(relink(DOUBLE, SPLEV, woltring), "gcvspl", "fitpack_r8")
        self.refuses(relink(woltring), "gcvspl takes t as REAL*8, not REAL*4")
        both = relink(DOUBLE, woltring, other=f"subroutine other\n{DOUBLE}\n{dierckx}\nend")
        self.refuses(both, "which is gcvspl", "which is fitpack_r8")

    def test_slatec_has_both_precisions_under_their_own_names(self):
        evaluate = "call dpchfe(n,x,f,d,1,skip,1,xe,fe,ierr)"
        done = relink("real(8) x,f,d,xe,fe", "logical skip", evaluate, "v = bvalu(t,a,n,k,0,u,inbv,work)", "call xsetf(0)")
        self.links(done, "slatec")
        self.assertIn("has no xsetf", done.stderr)
        self.refuses(relink("call pchim(n,x,f,d,1,ierr)", options=["-fdefault-real-8"]), "takes x as REAL*4, not REAL*8")
        self.refuses(relink("call bfqad(f,t,a,n,k,id,x1,x2,tol,quad,ierr,work)"), "bfqad", "SLATEC")

    def test_modules_components_and_sections_are_read_in_any_order(self):
        module = "module store\ntype fit\nreal(8), allocatable :: t(:)\ninteger n\nend type\nreal(8) c(9,2)\nend module"
        call = "call splev(f%t,f%n,c(:,1),3,c(1,:),c(2,2),size(c),ier)"
        self.links(relink("use store", "type(fit) f", call, store=module), "fitpack_r8")

    def test_other_editions_are_refused(self):
        self.refuses(relink("call curv1(n,x,y,slp1,slpn,yp,temp,sigma)"), "main.f90, in old: curv1", "1974")
        calls = ["v = splint(t,n,c,nc,k,a,b,wrk)", "call sproot(t,n,c,nc,z,mest,m,ier)", "call splev(t,n,c,k,x,y,m,0,ier)"]
        self.refuses(relink(DOUBLE, *calls), "main.f90, in old: splev", "SciPy 1.10")

    def test_wide_integers_and_mixed_precisions_are_refused(self):
        self.refuses(relink(SPLEV, options=["-fdefault-integer-8"]), "takes n as INTEGER*4, not INTEGER*8", "32-bit")
        self.refuses(relink(DOUBLE, "call splev(t,n,c,k,0.5,y,1,ier)"), "takes x as REAL*8, not REAL*4")
        self.refuses(relink("real(8) t,b,x", "v = bvalue(t,b,n,k,x,0)"), "returns REAL*8, not REAL*4")
        single = "subroutine single\ncall spalde(t,n,c,k,x,d,ier)\nend"
        self.refuses(relink(DOUBLE, SPLEV, other=single), "main.f90, in old: splev", "other.f90, in single: spalde")

    def test_calls_are_found_wherever_they_are(self):
        self.links(relink("if (n > 0 .or. curv2(t,n,x,y,yp,s) < 0) stop"), "cline_r4")
        self.links(relink("!$omp parallel", SPLEV, "!$omp end parallel", options=["-fopenmp"]), "fitpack_r4")
        self.links(relink("call smooth(x,y,dy,n,s,v,a)"), "pppack_r4")
        self.refuses(relink("external curv2", "call plot(curv2)"), "main.f90 names curv2")

    def test_own_copies_and_missing_routines_are_named(self):
        done = relink("call splint(xa,ya,y2,n,x,y)", "call dgemm", own="subroutine splint(a,b,c,n,x,y)\nend")
        self.links(done)
        self.assertIn("splint: the program's own, in own.f90", done.stderr)
        self.assertIn("link as before: dgemm", done.stderr)
        self.refuses(relink("call l2appr(t,n,k,q,diag,bcoef)"), "main.f90, in old: l2appr", "PPPACK")

    def test_sources_that_cannot_be_read_are_named(self):
        self.refuses(relink("call ("), "cannot read main.f90", status=2)
        self.refuses(run("absent.f"), "absent.f is not a file", status=2)
        self.refuses(run("README.md"), "README.md is not named as Fortran", status=2)


if __name__ == "__main__":
    unittest.main()
