! The curve type. Each procedure is that of the same name in shinai.h, which documents it.
! After an error that `stat` caught, numbers are NaN, lists are empty and curves are empty.
module shinai_curves
  use shinai_c, raw_report => shinai_report
  use shinai_arguments
  use shinai_kernels
  use shinai_outcomes
  use shinai_storage
  use shinai_reports
  implicit none
  private
  public :: shinai_curve, deliver_curve, lent, all_lent

  type :: shinai_curve
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: dim => dimension_of, degree, coefficient_count, extrapolation, domain, report
    procedure, private :: eval_one, eval_many, point_one, point_many
    generic :: eval => eval_one, eval_many
    generic :: point => point_one, point_many
    procedure, private, non_overridable :: value_double, value_single, jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
    procedure :: eval_into, integral, integrals, roots, extrema
    procedure, private :: inverse_one, inverse_many
    generic :: inverse => inverse_one, inverse_many
    procedure, private :: uncertainty_one, uncertainty_many
    generic :: uncertainty => uncertainty_one, uncertainty_many
    procedure :: knots, knot_vector, distinct_knots, coefficients, power_form, bezier
    procedure :: is_rational, weights, kernel_form
    procedure :: parameters, smoothed_values, standard_errors, robust_weights, steps, tensions
    procedure :: copy => copy_with_rule, derivative => derivative_curve, antiderivative, to_bspline
    procedure :: insert_knots, remove_knots, elevate, trim => trim_to, split => split_at, reverse
    procedure :: length => arc_length, even_lengths, closest, curvature, polyline
  end type shinai_curve

contains

  ! Ends a call that made `made`.
  subroutine deliver_curve(curve, made, status, stat, errmsg, given)
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments), intent(in), optional :: given
    if (present(given)) then
      call given%finish(status, stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
    call keep(curve, made, status, stat, errmsg)
  end subroutine deliver_curve

  ! Moves `made` into `curve`.
  subroutine keep(curve, made, status, stat, errmsg)
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_curve_pack, made, stat, errmsg)
    call shinai_curve_free(made)
    call move_alloc(words, curve%words)
    curve%outcome = status
  end subroutine keep

  ! A curve as an argument, for which absent and empty both mean null.
  type(c_ptr) function lent(curve)
    type(shinai_curve), intent(in), optional, target :: curve
    lent = c_null_ptr
    if (present(curve)) lent = curve%handle()
  end function lent

  function all_lent(curves) result(handles)
    type(shinai_curve), intent(in), target :: curves(:)
    type(c_ptr) :: handles(size(curves))
    integer :: i
    do i = 1, size(curves)
      handles(i) = curves(i)%handle()
    end do
  end function all_lent

  ! Ends a call that made `made` from `self`.
  subroutine derive(self, curve, made, status, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    type(shinai_curve), intent(inout) :: curve
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_use(self%words, status, stat, errmsg)
    call keep(curve, made, status, stat, errmsg)
  end subroutine derive

  ! Empties the curve now, rather than when it goes out of scope.
  elemental subroutine empty_out(self)
    class(shinai_curve), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_curve), intent(in) :: self
    is_empty = .not. allocated(self%words)
  end function is_empty

  ! The status with which the curve was made: 0, or positive if it falls short.
  integer function status(self)
    class(shinai_curve), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  ! A C handle, which lasts until the curve changes or goes.
  type(c_ptr) function handle(self)
    class(shinai_curve), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  ! Takes the curve from a C handle, and frees the handle.
  subroutine adopt_handle(self, handle)
    class(shinai_curve), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_curve_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_curve_save, bytes, stat, errmsg)
  end function saved_bytes

  integer function dimension_of(self)
    class(shinai_curve), intent(in), target :: self
    dimension_of = int(shinai_curve_dim(self%handle()))
  end function dimension_of

  subroutine check_polynomial(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = SHINAI_OK
    if (shinai_curve_degree(self%handle()) >= 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, &
                       'the curve has pieces that are not polynomials: convert it with to_bspline', stat, errmsg)
  end subroutine check_polynomial

  integer function degree(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_polynomial(self, stat, errmsg)
    degree = shinai_curve_degree(self%handle())
  end function degree

  integer function coefficient_count(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call check_polynomial(self, stat, errmsg)
    coefficient_count = int(shinai_curve_coefficient_count(self%handle()))
  end function coefficient_count

  logical function is_rational(self)
    class(shinai_curve), intent(in), target :: self
    is_rational = shinai_curve_is_rational(self%handle()) /= 0
  end function is_rational

  integer function extrapolation(self)
    class(shinai_curve), intent(in), target :: self
    extrapolation = shinai_curve_extrapolation(self%handle())
  end function extrapolation

  function domain(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(2)
    domain = not_a_number
    call conclude_use(self%words, shinai_curve_domain(self%handle(), domain), stat, errmsg)
  end function domain

  type(shinai_report) function report(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(raw_report) :: raw
    call conclude_use(self%words, shinai_curve_report(self%handle(), raw), stat, errmsg)
    report = report_from(raw)
  end function report

  ! include curve_values.f90

  ! include curve_point.f90

  ! include curve_lists.f90

  ! include curve_edits.f90

  ! include curve_measures.f90

end module shinai_curves
