C     A program that keeps its own INTERV links with -lshinai_pppack_r8,
C     statically too. It gets its own, and BVALUE is not disturbed.
      PROGRAM OWNCPY
      DOUBLE PRECISION T(4), C(2), BVALUE
      INTEGER LEFT, MFLAG
      EXTERNAL BVALUE
      DATA T /0D0, 0D0, 2D0, 2D0/, C /1D0, 5D0/
      CALL INTERV(T, 4, 1D0, LEFT, MFLAG)
      IF (LEFT .NE. 103 .OR. MFLAG .NE. 7) STOP 1
      IF (.NOT. (ABS(BVALUE(T, C, 2, 2, 0.5D0, 0) - 2D0) .LT. 1D-15))
     &   STOP 2
      END

      SUBROUTINE INTERV(XT, LXT, X, LEFT, MFLAG)
      INTEGER LXT, LEFT, MFLAG
      DOUBLE PRECISION XT(LXT), X
      LEFT = 100 + NINT(XT(LXT) + X)
      MFLAG = 7
      END
